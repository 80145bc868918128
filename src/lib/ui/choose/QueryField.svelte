<script lang="ts">
  import type { FieldsProps } from '../form/values';
  import TextField from '../parts/TextField.svelte';
  import { countOf } from '../words';
  import './choose.css';
  import { isPaste, splitQuery, type Split } from './full-url';
  import { firstChangedLine } from './lines';
  import Panels from './Panels.svelte';

  const { values, onchange }: FieldsProps = $props();
  let isPasting = false;
  let picked = $state(0);
  let adopted = $state.raw<Split>();
  const offered = $derived(splitQuery(values));
  const isJustAdopted = $derived(adopted?.source === values.source && adopted.query === values.query);

  function change(query: string): void {
    picked = firstChangedLine(values.query, query);
    const split = isPasting ? splitQuery({ source: values.source, query }) : undefined;
    if (split?.movedLines === 0) adopt(split);
    else onchange({ query });
  }

  function adopt(split: Split): void {
    adopted = split.source === values.source ? undefined : split;
    onchange({ source: split.source, query: split.query });
  }
</script>

<div onbeforeinput={(event) => (isPasting = isPaste(event))}>
  <TextField
    label="Search"
    rows={3}
    placeholder="Condition?code=38341003"
    hint="One to a line, or a list of references such as Patient/12."
    value={values.query}
    onchange={change}
  />
  {#if isJustAdopted}
    <p class="hint" role="status">The source is now {values.source}, from the URL.</p>
  {:else if offered && offered.source !== values.source}
    <div class="note warn row" role="status">
      <p>
        This URL is on {offered.source}, which is not the source.
        {#if offered.movedLines > 0}
          Changing the source changes it for the {countOf(offered.movedLines, 'other line')} too, and an id may
          mean someone else there.
        {/if}
      </p>
      <button type="button" class="small" onclick={() => adopt(offered)}>Make it the source</button>
    </div>
  {/if}
</div>
{#if values.files.length === 0}
  <Panels {values} {picked} onpick={(index) => (picked = index)} {onchange} />
{/if}

<style>
  .note {
    margin-top: var(--space-2);
  }
</style>
