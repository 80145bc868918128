<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { PatientRow } from '$lib/services/patients/patients';
  import type { Ticks } from '../leave-out/ticks.svelte';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import RecordSection from './RecordSection.svelte';
  import { revisionOf } from './reading.svelte';

  const { job, ticks, row, size }: { job: Job; ticks: Ticks; row: PatientRow; size: number } = $props();
  const record = new Latest((engine) => engine.recordOf(job.id, row.place, { start: 0, count: size }), {
    inputs: () => [revisionOf(job), row.place],
  });
</script>

{#if record.value}
  {#if record.value.failure && row.who}<p class="hint">{record.value.failure.reason}</p>{/if}
  <div class="halves" aria-busy={record.isPending}>
    {#each record.value.sections as section (section.label)}
      <RecordSection {job} {ticks} {row} {section} {size} />
    {/each}
  </div>
{:else}
  <Loading text="Reading the record" error={record.error} />
{/if}

<style>
  .halves {
    --least: 22rem;
    row-gap: var(--space-3);
    padding: var(--space-3) min(var(--space-3), 2vw);
    border-radius: var(--radius);
    background: var(--page);
  }
</style>
