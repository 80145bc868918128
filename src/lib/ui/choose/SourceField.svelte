<script lang="ts">
  import type { FieldsProps } from '../form/values';
  import TextField from '../parts/TextField.svelte';
  import { countOf } from '../words';
  import { isPaste, splitSource, type Split } from './full-url';

  const { values, onchange }: FieldsProps = $props();
  let isPasting = false;
  let split = $state.raw<Split>();
  const isJustSplit = $derived(split?.source === values.source && split.query === values.query);

  function change(text: string): void {
    split = isPasting ? splitSource(values, text) : undefined;
    onchange(split ? { source: split.source, query: split.query } : { source: text });
  }
</script>

<div onbeforeinput={(event) => (isPasting = isPaste(event))}>
  <TextField
    label="Source server"
    inputmode="url"
    placeholder="https://source.example.org/fhir"
    hint={values.files.length > 0 ? 'Not used while files are chosen.' : undefined}
    value={values.source}
    onchange={change}
  />
  {#if split && isJustSplit}
    <p class={split.movedLines > 0 ? 'alert' : 'hint'} role="status">
      The rest of the URL is now a line below.
      {#if split.movedLines > 0}
        This server is new to the {countOf(split.movedLines, 'other line')} there, and an id may mean someone else
        on it.
      {/if}
    </p>
  {/if}
</div>
