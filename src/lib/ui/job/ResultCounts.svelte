<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import Counts from '../parts/Counts.svelte';
  import { isOpen, progressOfWriting } from './progress';

  const { job }: { job: Job } = $props();

  const counts = $derived.by(() => {
    const { tally, preview, state, inFlight = 0 } = job;
    const { done, total } = progressOfWriting(job);
    const isServer = job.target !== '';
    return [
      { label: isServer ? 'created' : 'in the zip', count: tally.created, isAlwaysShown: true },
      { label: 'updated', count: tally.updated },
      { label: 'skipped', count: preview?.totals.skip ?? 0, isAlwaysShown: isServer },
      { label: 'refused', count: tally.refused, isAlwaysShown: isServer, isProblem: true },
      {
        label: 'held back',
        count: tally['held-back'] + (preview?.totals.hold ?? 0),
        isAlwaysShown: true,
        isProblem: true,
      },
      { label: 'in conflict', count: preview?.totals.conflict ?? 0, isProblem: true },
      { label: 'incomplete', count: tally.incomplete, isProblem: state !== 'running' },
      { label: 'unknown', count: tally.unknown, isProblem: true },
      { label: 'may have arrived', count: inFlight, isProblem: true },
      { label: 'not written', count: isOpen(job) ? 0 : total - done - inFlight },
    ];
  });
</script>

<Counts {counts} />
