<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { ActionCounts } from '$lib/engine/plan/plan';
  import { isResourceName } from '$lib/fhir/resource';
  import CountTable from '../parts/CountTable.svelte';
  import Tick from './Tick.svelte';
  import { Ticks } from './ticks.svelte';

  const COLUMNS: Array<[keyof ActionCounts, string]> = [
    ['create', 'To create'],
    ['update', 'To update'],
    ['skip', 'Unchanged'],
    ['conflict', 'In conflict'],
    ['hold', 'Held back'],
    ['pulledIn', 'Of these, pulled in'],
  ];

  const { job }: { job: Job } = $props();
  const ticks = new Ticks(() => job);
  const { types = [], totals } = $derived({ ...job.preview });
  const columns = $derived(COLUMNS.filter(([key]) => key === 'create' || totals?.[key]));
  // A type that is left out keeps its row, so that it can be ticked again.
  const names = $derived(
    [...new Set([...types.map(({ type }) => type), ...ticks.previewed.filter(isResourceName)])].sort(),
  );

  function rowOf(name: string, counts: ActionCounts | undefined): Array<string | number> {
    return [name, ...columns.map(([key], column) => counts?.[key] ?? (column === 0 ? 'left out' : ''))];
  }

  function countsOf(name: string): ActionCounts | undefined {
    return types.find(({ type }) => type === name);
  }
</script>

{#if names.length > 0}
  <section aria-label="Counts by type">
    <h3>Counts by type</h3>
    <CountTable
      headings={['Type', ...columns.map(([, title]) => title)]}
      rows={names.map((name) => rowOf(name, countsOf(name)))}
      total={rowOf('Total', totals)}
    >
      {#snippet heading(type)}
        {@const isNeeded = ticks.isNeeded(type)}
        <label class="option tight">
          <Tick {ticks} item={type} name={type} {isNeeded} />
          <span>
            {type}
            {#if isNeeded}<span class="hint">needed by your search</span>{/if}
          </span>
        </label>
      {/snippet}
    </CountTable>
  </section>
{/if}
