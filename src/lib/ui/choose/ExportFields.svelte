<script lang="ts">
  import ChoiceField from '../parts/ChoiceField.svelte';
  import type { Catalogue } from './catalogue';
  import ChosenList from './ChosenList.svelte';
  import { groupIdIn, valuesOf, withValues, type BulkExport, type Level } from './export-line';
  import Finder from './Finder.svelte';
  import InputField from './InputField.svelte';
  import { isId } from './record-lines';
  import SinceField from './SinceField.svelte';
  import TypeGrid from './TypeGrid.svelte';

  interface Props {
    catalogue: Catalogue;
    bulkExport: BulkExport;
    onchange(bulkExport: BulkExport): void;
  }

  const CHOICES: Array<{ value: Level; label: string; hint: string }> = [
    { value: 'system', label: 'Everything', hint: 'All that the source holds, about patients or not.' },
    { value: 'Patient', label: 'All patients', hint: "Every patient's record." },
    { value: 'Group', label: 'One Group', hint: "The records of the Group's members." },
  ];

  const { catalogue, bulkExport, onchange }: Props = $props();
  const { capabilities } = $derived(catalogue);
  const { level, group } = $derived(bulkExport);
  const ticked = $derived(valuesOf(bulkExport, '_type'));
  // An export needs no search, so it may take types that the builder does not list.
  const types = $derived([...new Set([...capabilities.types, ...catalogue.types, ...ticked])].sort());

  const setGroup = (text: string): void => onchange({ ...bulkExport, group: groupIdIn(text) });
</script>

<ChoiceField
  legend="What to export"
  choices={CHOICES}
  value={level}
  onchange={(next) => onchange({ ...bulkExport, level: next })}
/>
{#if level === 'Group'}
  <div class="stack tight">
    <div class="fields"><InputField label="Group id" value={group} onchange={setGroup} /></div>
    {#if isId(group)}
      <ChosenList {capabilities} addresses={[`Group/${group}`]} />
    {:else}
      <p class="note warn">Give the Group's id on the source, such as 5, or find the Group.</p>
    {/if}
  </div>
  <Finder {capabilities} by="group" chosen={[`Group/${group}`]} onchoose={setGroup} />
{/if}
<SinceField
  since={valuesOf(bulkExport, '_since')[0] ?? ''}
  onchange={(since) => onchange(withValues(bulkExport, '_since', since === '' ? [] : [since]))}
/>
<details>
  <summary>Types: {ticked.join(', ') || 'all'}</summary>
  <TypeGrid {types} {ticked} onchange={(next) => onchange(withValues(bulkExport, '_type', next))} />
</details>

<style>
  [open] > summary {
    margin-bottom: var(--space-2);
  }
</style>
