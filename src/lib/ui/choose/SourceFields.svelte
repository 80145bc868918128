<script lang="ts">
  import type { FieldsProps } from '../form/values';
  import TextField from '../parts/TextField.svelte';
  import Connection from '../sign-in/Connection.svelte';
  import { countOf } from '../words';
  import './choose.css';
  import { firstChangedLine, isPaste, splitQuery, splitSource, type Split } from './lines';
  import Panels from './Panels.svelte';

  const { values, onchange }: FieldsProps = $props();
  let isPasting = false;
  let picked = $state(0);
  /** What a paste into the source, or into the search, made of both fields. */
  let pasted = $state.raw<Split>();
  let adopted = $state.raw<Split>();
  const offered = $derived(splitQuery(values));
  const isCurrent = (split: Split): boolean => split.source === values.source && split.query === values.query;

  function changeQuery(query: string): void {
    picked = firstChangedLine(values.query, query);
    const split = isPasting ? splitQuery({ source: values.source, query }) : undefined;
    if (split?.movedLines === 0) adopt(split);
    else onchange({ query });
  }

  function adopt(split: Split): void {
    adopted = split.source === values.source ? undefined : split;
    onchange({ source: split.source, query: split.query });
  }

  function changeSource(text: string): void {
    pasted = isPasting && !values.withdraw ? splitSource(values, text) : undefined;
    onchange(pasted ? { source: pasted.source, query: pasted.query } : { source: text });
  }
</script>

<div onbeforeinput={(event) => (isPasting = isPaste(event))}>
  <TextField
    label="Source server"
    inputmode="url"
    placeholder="https://source.example.org/fhir"
    hint={values.files.length > 0 ? 'Not used while files are chosen.' : undefined}
    value={values.source}
    onchange={changeSource}
  />
  {#if pasted && isCurrent(pasted)}
    <p class={pasted.movedLines > 0 ? 'alert' : 'hint'} role="status">
      The rest of the URL is now a line below.
      {#if pasted.movedLines > 0}
        This server is new to the {countOf(pasted.movedLines, 'other line')} there, and an id may mean someone else
        on it.
      {/if}
    </p>
  {/if}
</div>
{#if values.files.length === 0 || values.source}
  <Connection role="source" url={values.source} onurl={(source) => onchange({ source })} />
{/if}
<div hidden={values.withdraw !== undefined} onbeforeinput={(event) => (isPasting = isPaste(event))}>
  <TextField
    label="Search"
    rows={3}
    placeholder="Condition?code=38341003"
    hint="One to a line, or a list of references such as Patient/12."
    value={values.query}
    onchange={changeQuery}
  />
  {#if adopted && isCurrent(adopted)}
    <p class="hint" role="status">The source is now {values.source}, from the URL.</p>
  {:else if offered && offered.source !== values.source}
    <div class="note warn row" style:margin-top="var(--space-2)" role="status">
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
{#if values.files.length === 0 && !values.withdraw}
  <Panels {values} {picked} onpick={(index) => (picked = index)} {onchange} />
{/if}
