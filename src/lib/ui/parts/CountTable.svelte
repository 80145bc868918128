<script lang="ts">
  import type { Snippet } from 'svelte';
  import Scroller from './Scroller.svelte';

  type Row = Array<string | number>;

  /** The first cell of a row names it. `heading` shows that cell, if it is more than text. */
  type Props = { headings: readonly string[]; rows: Row[]; total?: Row; heading?: Snippet<[string]> };

  const { headings, rows, total, heading }: Props = $props();
</script>

<Scroller>
  <table class="figures">
    <thead>
      <tr>
        {#each headings as heading (heading)}<th scope="col">{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as cells, place (place)}{@render row(cells, heading)}{/each}
    </tbody>
    {#if total}<tfoot>{@render row(total)}</tfoot>{/if}
  </table>
</Scroller>

{#snippet row([name, ...cells]: Row, show?: Snippet<[string]>)}
  <tr>
    <th scope="row">
      {#if show}{@render show(String(name))}{:else}{name}{/if}
    </th>
    {#each cells as cell, column (column)}<td>{cell.toLocaleString('en')}</td>{/each}
  </tr>
{/snippet}

<style>
  table {
    max-width: 46rem;
    margin-block: var(--space-2);
  }

  td,
  th:not(:first-child) {
    text-align: right;
  }

  tbody th {
    font-weight: 400;
  }

  tfoot {
    font-weight: 600;
  }
</style>
