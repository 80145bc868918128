<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'onchange'> {
    label: string;
    value: string;
    /** The field's share of a row's spare width. */
    grow?: number;
    onchange(value: string): void;
  }

  const { label, value, grow = 1, onchange, ...attributes }: Props = $props();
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
    bind:value={() => value, onchange}
  />
</div>
