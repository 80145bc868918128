<script lang="ts">
  import {
    describeFixture,
    describePassedOver,
    FIXTURE_HEADINGS,
    fixtureRows,
  } from '$lib/engine/job/preview-words';
  import type { Job } from '$lib/engine/job/job';
  import CountTable from '../parts/CountTable.svelte';

  const { job }: { job: Job } = $props();
  const counts = $derived(job.preview?.fixture ?? []);
  const passedOver = $derived(describePassedOver(counts));
</script>

{#if counts.length > 0}
  <section class="note stack tight" aria-label="Fixture">
    <details open={job.state === 'planned'}>
      <summary>{describeFixture(counts)}</summary>
      <CountTable headings={FIXTURE_HEADINGS} rows={fixtureRows(counts)} />
      {#if passedOver}<p class="hint">{passedOver}</p>{/if}
    </details>
  </section>
{/if}
