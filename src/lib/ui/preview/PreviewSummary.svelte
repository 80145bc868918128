<script lang="ts">
  import type { ActionCounts, Preview } from '../../plan/plan';
  import { countOf, formatCount } from '../words';

  const COLUMNS: Array<[keyof ActionCounts, string]> = [
    ['create', 'To create'],
    ['update', 'To update'],
    ['skip', 'Unchanged'],
    ['conflict', 'In conflict'],
    ['hold', 'Held back'],
    ['pulledIn', 'Of these, pulled in'],
  ];

  interface Props {
    preview: Preview;
    isInTransactions: boolean;
    isShifted: boolean;
    writesProvenance: boolean;
    /** How many resources the files held, repeats included. */
    read?: number;
  }

  const { preview, isInTransactions, isShifted, writesProvenance, read }: Props = $props();
  const { create, update, skip, conflict } = $derived(preview.totals);
  const toWrite = $derived(create + update);
  const manner = $derived.by(() => {
    if (preview.files !== undefined) return `, in ${countOf(preview.files, 'file')}`;
    return isInTransactions ? `, in ${countOf(preview.transactions, 'transaction')}` : '';
  });
  const columns = $derived(COLUMNS.filter(([key]) => key === 'create' || preview.totals[key] > 0));
</script>

{#snippet row(name: string, counts: ActionCounts)}
  <tr>
    <th scope="row">{name}</th>
    {#each columns as [key] (key)}<td>{formatCount(counts[key])}</td>{/each}
  </tr>
{/snippet}

<div>
  {#if preview.types.length === 0}
    <p><strong>The source gave no resources, so there is nothing to write.</strong></p>
  {:else if toWrite === 0}
    <p><strong>There is nothing to write.</strong></p>
  {:else}
    <p>
      <strong>{countOf(toWrite, 'resource')} to write</strong>{manner}.{writesProvenance
        ? ' A Provenance follows them.'
        : ''}
    </p>
  {/if}
  {#if update + skip + conflict > 0}
    <p>
      Against what the target has: {formatCount(create)} new, {formatCount(update)} changed, {formatCount(
        skip,
      )} unchanged and {formatCount(conflict)} conflicting.
    </p>
  {/if}
  {#if read}<p class="hint">{countOf(read, 'resource')} read from the files, counting any repeats.</p>{/if}
  {#if preview.dates}<p class="hint">
      The {isShifted ? 'shifted dates' : 'dates in the data'} run from {preview.dates[0]} to {preview
        .dates[1]}.
    </p>{/if}
</div>

{#if preview.types.length > 0}
  <div class="scroll">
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
  </div>
{/if}

<style>
  td,
  th:not(:first-child) {
    text-align: right;
    font-variant-numeric: tabular-nums;
  }

  tbody th {
    font-weight: normal;
  }

  tfoot {
    font-weight: 700;
  }
</style>
