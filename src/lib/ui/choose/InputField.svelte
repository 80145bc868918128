<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import type { Field } from '../parts/field';

  /** `grow` is the field's share of a row's spare width. */
  type Props = Field<string> & { grow?: number } & Omit<HTMLInputAttributes, 'onchange' | 'value'>;

  let { label, value = $bindable(), grow = 1, onchange, ...attributes }: Props = $props();
  const id = $props.id();
</script>

<div class="field" style:flex-grow={grow}>
  <label for={id}>{label}</label>
  <!-- Autocomplete would have the browser keep patients' names. -->
  <input
    {id}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    {...attributes}
    bind:value={() => value, onchange ?? ((next) => (value = next))}
  />
</div>
