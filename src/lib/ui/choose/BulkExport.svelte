<script lang="ts">
  import { isAdvertised, LEVELS, parseExport, printExport } from './export-line';
  import ExportFields from './ExportFields.svelte';
  import { focusAfterChange } from './focus';
  import LinePicker from './LinePicker.svelte';
  import { appendLines, findLines, linesOf, pickLine, removeLines, replaceLine, type Found } from './lines';
  import type { PanelProps } from './panel';

  const { catalogue, values, picked, onpick, onchange }: PanelProps = $props();
  const exports = $derived(findLines(values.query, parseExport));
  const current = $derived(pickLine(exports, picked));
  const advertised = $derived(LEVELS.filter((level) => isAdvertised(catalogue, level)));
  let buttons = $state<HTMLElement>();

  function add(): void {
    const line = printExport({ level: advertised[0] ?? 'system', group: '', parameters: [] });
    const query = appendLines(values.query, [line]);
    onpick(linesOf(query).length - 1);
    onchange({ query });
  }

  function remove(line: Found<unknown>): void {
    if (current) onpick(current.index - Number(line.index < current.index));
    onchange({ query: removeLines(values.query, [line]) });
    void focusAfterChange(buttons, 'button');
  }
</script>

<LinePicker lines={exports} current={current?.index} {onpick} onremove={remove} />
<p class="row" bind:this={buttons}>
  <button type="button" onclick={add}>{current ? 'Add another export' : 'Add an export'}</button>
  <span class="hint">
    The source prepares files, which can take long. It is asked when you press Preview.
  </span>
</p>
{#if current ? !advertised.includes(current.meaning.level) : advertised.length === 0}
  <p class="note warn" role="status">
    The source does not advertise {advertised.length === 0 ? '$export' : 'this kind of export'}. Some servers
    offer it all the same.
  </p>
{/if}
{#if current}
  {@const { index, meaning } = current}
  {#key index}
    <ExportFields
      {catalogue}
      bulkExport={meaning}
      onchange={(next) => onchange({ query: replaceLine(values.query, index, printExport(next)) })}
    />
  {/key}
{/if}
