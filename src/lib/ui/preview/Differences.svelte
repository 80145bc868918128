<script lang="ts">
  import type { Conflict } from '$lib/engine/plan/plan';
  import TargetLink from '../parts/TargetLink.svelte';
  import { countOf } from '../words';

  const { target, counterpart }: { target: string; counterpart: Conflict['targets'][number] } = $props();
  const { reference, differences, moreDifferences } = $derived(counterpart);
</script>

{#snippet value(text: string | undefined)}
  <td>
    {#if text === undefined}<span class="hint">none</span>{:else}{text}{/if}
  </td>
{/snippet}

{#if differences.length > 0}
  <table class="smaller">
    <thead>
      <tr>
        <th scope="col">Element</th>
        <th scope="col">Source</th>
        <th scope="col">Target: <TargetLink {target} {reference} /></th>
      </tr>
    </thead>
    <tbody>
      {#each differences as difference, index (index)}
        <tr>
          <th scope="row"><code>{difference.path.replace(/^[A-Z]\w*\./, '')}</code></th>
          {@render value(difference.source)}
          {@render value(difference.target)}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if moreDifferences > 0}<p class="hint">And {countOf(moreDifferences, 'more difference')}.</p>{/if}
{:else}
  <p class="smaller">On the target: <TargetLink {target} {reference} /></p>
{/if}

<style>
  table {
    max-width: 46rem;
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  th,
  td {
    padding: 0.2rem var(--space-2) 0.2rem 0;
    vertical-align: baseline;
  }

  /* The element goes above its two values. */
  @media (width < 36rem) {
    tr {
      display: grid;
      grid-template-columns: 1fr 1fr;
    }

    th:first-child {
      grid-column: 1 / -1;
      padding-bottom: 0;
      border: 0;
    }
  }
</style>
