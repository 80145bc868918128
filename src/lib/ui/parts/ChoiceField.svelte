<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';
  import type { Field } from './field';

  interface Props extends Omit<Field<Value>, 'value'> {
    /** Undefined while nothing is chosen. */
    value: Value | undefined;
    /** The label of each value, or values that are their own labels. */
    choices: Partial<Record<Value, string>> | readonly Value[];
    hints?: Partial<Record<Value, string>>;
    /** What the choice is about, above the buttons. */
    children?: Snippet;
  }

  let {
    label: legend,
    choices,
    hints,
    children,
    value = $bindable(),
    onchange = (next) => (value = next),
  }: Props = $props();
  const name = $props.id();
  const hint = $derived(value === undefined ? undefined : hints?.[value]);
  const labels = $derived(
    Array.isArray(choices) ? choices.map((one) => [one, one]) : Object.entries(choices),
  );
</script>

<fieldset class="bare" aria-describedby={hint && `${name}-hint`}>
  <legend class="bare">{legend}</legend>
  {@render children?.()}
  <div class="row">
    {#each labels as [choice, label] (choice)}
      <label>
        <input type="radio" {name} checked={choice === value} onchange={() => onchange(choice)} />
        {label}
      </label>
    {/each}
  </div>
  {#if hint}<p class="hint" id="{name}-hint">{hint}</p>{/if}
</fieldset>

<style>
  fieldset {
    min-width: 0;
  }

  .row {
    gap: 0.1rem 1rem;
    margin: 0.2rem 0;
  }
</style>
