<script lang="ts" generics="Value extends string">
  import type { Field } from './field';

  interface Props extends Field<Value> {
    /** A value that is not among them is shown all the same. */
    options: Value[];
    /** Words for the options that are not their own. */
    words?: Record<string, string>;
    disabled?: boolean;
  }

  let { label, value = $bindable(), options, words = {}, disabled, onchange }: Props = $props();
  const id = $props.id();
  const shown = $derived(options.includes(value) ? options : [value, ...options]);
</script>

<div class="field line tight">
  <label for={id}>{label}</label>
  <select {id} {disabled} bind:value={() => value, onchange ?? ((next) => (value = next))}>
    {#each shown as option (option)}
      <option value={option}>{Object.hasOwn(words, option) ? words[option] : option}</option>
    {/each}
  </select>
</div>

<style>
  div {
    max-width: 100%;
  }

  label {
    flex: none;
  }

  select {
    min-width: 0;
    padding: 0.2rem 0.4rem;
  }

  select:disabled {
    opacity: 0.5;
  }
</style>
