<script lang="ts">
  import {
    describeFixture,
    describePassedOver,
    FIXTURE_HEADINGS,
    fixtureRows,
  } from '$lib/engine/job/fixture-words';
  import type { Job } from '$lib/engine/job/job';
  import Scroller from '../parts/Scroller.svelte';

  const { job }: { job: Job } = $props();
  const counts = $derived(job.preview?.fixture ?? []);
  const passedOver = $derived(describePassedOver(counts));
</script>

{#if counts.length > 0}
  <section class="note stack tight" aria-label="Fixture">
    <details open={job.state === 'planned'}>
      <summary>{describeFixture(counts)}</summary>
      <Scroller>
        <table class="figures">
          <thead>
            <tr>
              {#each FIXTURE_HEADINGS as heading (heading)}<th scope="col">{heading}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each fixtureRows(counts) as [type, ...cells] (type)}
              <tr>
                <th scope="row">{type}</th>
                {#each cells as cell, column (column)}<td>{cell.toLocaleString('en')}</td>{/each}
              </tr>
            {/each}
          </tbody>
        </table>
      </Scroller>
      {#if passedOver}<p class="hint">{passedOver}</p>{/if}
    </details>
  </section>
{/if}

<style>
  table {
    max-width: 36rem;
    margin-block: var(--space-2);
  }

  td,
  th:not(:first-child) {
    text-align: right;
  }

  tbody th {
    font-weight: 400;
  }
</style>
