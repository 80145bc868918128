<script lang="ts">
  import type { ActionCounts, Preview } from '$lib/engine/plan/plan';
  import Scroller from '../parts/Scroller.svelte';
  import { formatCount } from '../words';

  const COLUMNS: Array<[keyof ActionCounts, string]> = [
    ['create', 'To create'],
    ['update', 'To update'],
    ['skip', 'Unchanged'],
    ['conflict', 'In conflict'],
    ['hold', 'Held back'],
    ['pulledIn', 'Of these, pulled in'],
  ];

  const { preview }: { preview: Preview } = $props();
  const columns = $derived(COLUMNS.filter(([key]) => key === 'create' || preview.totals[key] > 0));
</script>

{#snippet row(name: string, counts: ActionCounts)}
  <tr>
    <th scope="row">{name}</th>
    {#each columns as [key] (key)}<td>{formatCount(counts[key])}</td>{/each}
  </tr>
{/snippet}

<details open={!preview.references}>
  <summary>Counts by type</summary>
  <Scroller>
    <table>
      <thead>
        <tr>
          <th scope="col">Type</th>
          {#each columns as [key, title] (key)}<th scope="col">{title}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each preview.types as counts (counts.type)}{@render row(counts.type, counts)}{/each}
      </tbody>
      <tfoot>{@render row('Total', preview.totals)}</tfoot>
    </table>
  </Scroller>
</details>

<style>
  table {
    max-width: 46rem;
    margin-block: var(--space-2);
  }

  td,
  th:not(:first-child) {
    text-align: right;
    font-variant-numeric: tabular-nums;
  }

  tbody th {
    font-weight: 400;
  }

  tfoot {
    font-weight: 600;
  }
</style>
