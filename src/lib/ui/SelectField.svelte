<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    choices: Array<{ value: Value; label: string }>;
    value: Value;
    disabled?: boolean;
    onchange(value: Value): void;
  }

  const { label, choices, value, disabled, onchange }: Props = $props();
  const id = $props.id();
</script>

<span class="row">
  <label for={id}>{label}</label>
  <select {id} {disabled} bind:value={() => value, onchange}>
    {#each choices as choice (choice.value)}<option value={choice.value}>{choice.label}</option>{/each}
  </select>
</span>

<style>
  span {
    gap: 0.2rem 0.5rem;
    max-width: 100%;
  }

  label {
    font-weight: 600;
  }

  select {
    max-width: 100%;
    padding: 0.25rem 0.4rem;
    border: 1px solid var(--muted);
    border-radius: 6px;
    background: var(--card);
    color: inherit;
  }

  select:disabled {
    opacity: 0.5;
  }
</style>
