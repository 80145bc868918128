<script lang="ts">
  interface Props {
    label: string;
    hint: string;
    checked: boolean;
    /** In place of binding. */
    onchange?(checked: boolean): void;
  }

  let { label, hint, checked = $bindable(), onchange = (next) => (checked = next) }: Props = $props();
</script>

<div>
  <label class="option"><input type="checkbox" bind:checked={() => checked, onchange} /> {label}</label>
  <p class="hint">{hint}</p>
</div>

<style>
  label {
    gap: var(--space-2);
    width: fit-content;
    font-weight: 600;
  }

  input {
    flex: none;
    width: 1rem;
    height: 1rem;
    margin: 0;
    translate: 0 0.15rem;
  }

  p {
    padding-left: var(--space-5);
  }
</style>
