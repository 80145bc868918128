<script lang="ts">
  import { focusAfterChange } from './focus';
  import InputField from './InputField.svelte';
  import LinePicker from './LinePicker.svelte';
  import { appendLines, findLines, linesOf, pickLine, removeLines, replaceLine, type Found } from './lines';
  import LiveSample from './LiveSample.svelte';
  import type { PanelProps } from './panel';
  import ParameterList from './ParameterList.svelte';
  import { parseSearch, printSearch, type Search } from './search-line';
  import SelectField from '../parts/SelectField.svelte';

  /** Picked while a search has no type, and so no line. */
  const NEW = Number.MAX_SAFE_INTEGER;

  const { catalogue, values, picked, onpick, onchange }: PanelProps = $props();
  const searches = $derived(findLines(values.query, parseSearch));
  const current = $derived(picked === NEW ? undefined : pickLine(searches, picked));
  let fields = $state<HTMLElement>();

  function write(search: Search): void {
    const line = printSearch(search);
    const query = current
      ? replaceLine(values.query, current.index, line)
      : appendLines(values.query, [line]);
    onpick(current?.index ?? linesOf(query).length - 1);
    onchange({ query });
  }

  function remove(line: Found<unknown>): void {
    if (current) onpick(current.index - Number(line.index < current.index));
    onchange({ query: removeLines(values.query, [line]) });
    void focusAfterChange(fields, 'select');
  }

  function add(): void {
    onpick(NEW);
    void focusAfterChange(fields, 'select');
  }
</script>

<LinePicker lines={searches} current={current?.index} {onpick} onremove={remove} />
<div class="fields" bind:this={fields}>
  <SelectField
    label="Resource type"
    options={catalogue.types}
    words={{ '': 'Choose one…' }}
    value={current?.meaning.type ?? ''}
    onchange={(type) => write({ type, parameters: current?.meaning.parameters ?? [] })}
  />
  <InputField
    label="At most, over all lines"
    inputmode="numeric"
    placeholder="All"
    value={values.limit}
    onchange={(limit) => onchange({ limit })}
  />
  <button type="button" disabled={!current} onclick={add}>Add another search</button>
</div>
{#if current}
  {#key current.index}<ParameterList {catalogue} search={current.meaning} onchange={write} />{/key}
  <LiveSample {catalogue} search={current.meaning} />
{/if}
