<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import { describeWho } from '$lib/fhir/who';
  import { Latest } from '../parts/calls.svelte';
  import { countOf } from '../words';
  import { hasPatientsToShow, revisionOf } from './reading.svelte';

  const { job }: { job: Job } = $props();
  const first = new Latest(
    async (engine) => ({
      id: job.id,
      page: hasPatientsToShow(job) ? await engine.patients(job.id, [0]) : undefined,
    }),
    { inputs: () => revisionOf(job) },
  );
  const isDeidentified = $derived(deidentificationOf(job.recipe) !== undefined);
  const awaitsName = $derived(job.state === 'planned' && Boolean(job.preview?.patients) && !isDeidentified);
  const words = $derived.by(() => {
    const { withdraw } = job.recipe;
    if (withdraw) return job.preview?.withdrawal?.names ?? countOf(withdraw.length, 'patient');
    // Another job's patient must not stand here, not even for a moment.
    const page = first.value?.id === job.id ? first.value.page : undefined;
    const count = page?.count ?? job.preview?.patients;
    const { who, copyState } = page?.rows[0] ?? {};
    if (count === undefined) return '';
    if (count === 0) return job.reading?.kind === 'changes' ? 'No patient has anything new' : 'No patients';
    // A name in a de-identified job would look as if it went, though the leak check may hold its patient back.
    if (!who || isDeidentified || copyState === 'unconfirmed') return countOf(count, 'patient');
    if (count === 1) return describeWho(who);
    return countOf(count, 'patient') + (who.name ? `, among them ${describeWho(who)}` : '');
  });
</script>

<p data-who class:fixed={awaitsName}>{words}</p>

<style>
  /* The name comes late, and must not move Start transfer under the pointer. The list of patients has it in full. */
  .fixed {
    display: -webkit-box;
    height: 2lh;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
