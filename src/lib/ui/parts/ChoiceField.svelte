<script lang="ts" generics="Value extends string">
  interface Props {
    legend: string;
    choices: Array<{ value: Value; label: string; hint?: string }>;
    value: Value;
    /** In place of binding. */
    onchange?(value: Value): void;
  }

  let { legend, choices, value = $bindable(), onchange = (next) => (value = next) }: Props = $props();
  const name = $props.id();
  const hint = $derived(choices.find((choice) => choice.value === value)?.hint);
</script>

<fieldset aria-describedby={hint && `${name}-hint`}>
  <legend>{legend}</legend>
  <div class="row">
    {#each choices as choice (choice.value)}
      <label>
        <input type="radio" {name} checked={choice.value === value} onchange={() => onchange(choice.value)} />
        {choice.label}
      </label>
    {/each}
  </div>
  {#if hint}<p class="hint" id="{name}-hint">{hint}</p>{/if}
</fieldset>

<style>
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    padding: 0;
    font-weight: 600;
  }

  .row {
    gap: 0.1rem 1rem;
    margin: 0.2rem 0;
  }
</style>
