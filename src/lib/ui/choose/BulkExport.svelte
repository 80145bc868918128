<script lang="ts">
  import { focusAfterChange } from '../parts/browser';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import { fieldsOf } from '../parts/field';
  import type { PanelProps } from './catalogue';
  import ChosenList from './ChosenList.svelte';
  import Finder from './Finder.svelte';
  import InputField from './InputField.svelte';
  import LinePicker from './LinePicker.svelte';
  import { appendLines, findLines, linesOf, pickLine, replaceLine } from './lines';
  import * as bulk from './panel-lines';
  import SinceField from './SinceField.svelte';
  import TypeGrid from './TypeGrid.svelte';

  const LEVEL_LABELS = { system: 'Everything', Patient: 'All patients', Group: 'One Group' };
  const LEVEL_HINTS = {
    system: 'All that the source holds, about patients or not.',
    Patient: "Every patient's record.",
    Group: "The records of the Group's members.",
  };

  const panel: PanelProps = $props();
  const { catalogue, values, picked, onpick, onchange } = $derived(panel);
  const { capabilities } = $derived(catalogue);
  const exports = $derived(findLines(values.query, bulk.parseExport));
  const current = $derived(pickLine(exports, picked));
  const advertised = $derived(bulk.LEVELS.filter((level) => bulk.isAdvertised(catalogue, level)));
  let buttons = $state<HTMLElement>();
  // An export needs no search, so it may take types that the builder does not list.
  const types = $derived([...capabilities.types, ...catalogue.types]);

  function edit(changes: Partial<bulk.BulkExport>): void {
    if (!current) return;
    const line = bulk.printExport({ ...current.meaning, ...changes });
    onchange({ query: replaceLine(values.query, current.index, line) });
  }

  const setGroup = (text: string): void => edit({ group: bulk.groupIdIn(text) });

  function add(): void {
    const line = bulk.printExport({ level: advertised[0] ?? 'system', group: '', parameters: [] });
    const query = appendLines(values.query, [line]);
    onpick(linesOf(query).length - 1);
    onchange({ query });
  }
</script>

<LinePicker {...panel} lines={exports} {current} onremoved={() => focusAfterChange(buttons, 'button')} />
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
  {@const { index, meaning: bulkExport } = current}
  {@const { level, group } = bulkExport}
  {@const field = fieldsOf(bulkExport, edit)}
  {@const ticked = bulk.valuesOf(bulkExport, '_type')}
  {#key index}
    <ChoiceField label="What to export" choices={LEVEL_LABELS} hints={LEVEL_HINTS} {...field('level')} />
    {#if level === 'Group'}
      <div class="stack tight">
        <div class="fields"><InputField label="Group id" value={group} onchange={setGroup} /></div>
        {#if bulk.isId(group)}
          <ChosenList {capabilities} addresses={[`Group/${group}`]} />
        {:else}
          <p class="note warn">Give the Group's id on the source, such as 5, or find the Group.</p>
        {/if}
      </div>
      <Finder {capabilities} by="group" chosen={[`Group/${group}`]} onchoose={setGroup} />
    {/if}
    <SinceField
      since={bulk.valuesOf(bulkExport, '_since')[0] ?? ''}
      onchange={(since) => edit(bulk.withValues(bulkExport, '_since', since === '' ? [] : [since]))}
    />
    <details>
      <summary>Types: {ticked.join(', ') || 'all'}</summary>
      <TypeGrid
        types={[...new Set([...types, ...ticked])].sort()}
        {ticked}
        onchange={(next) => edit(bulk.withValues(bulkExport, '_type', next))}
      />
    </details>
  {/key}
{/if}

<style>
  [open] > summary {
    margin-bottom: var(--space-2);
  }
</style>
