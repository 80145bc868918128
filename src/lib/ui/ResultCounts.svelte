<script lang="ts">
  import type { Job } from '../store/records';
  import { formatCount, progressOf } from './words';

  const { job }: { job: Job } = $props();

  const counts = $derived.by(() => {
    const { tally, preview, state } = job;
    const { done, total } = progressOf(job);
    const isServer = !job.download;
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
      { label: 'not written', count: state === 'cancelled' || state === 'failed' ? total - done : 0 },
    ].filter(({ count, isAlwaysShown }) => count > 0 || isAlwaysShown);
  });
</script>

<ul>
  {#each counts as { label, count, isProblem } (label)}
    <li class:problem={isProblem && count > 0}><strong>{formatCount(count)}</strong> {label}</li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr));
    gap: 0.75rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    padding: 0.6rem 0.9rem;
    border-radius: 8px;
    background: var(--page);
  }

  strong {
    display: block;
    font-size: 1.6rem;
    line-height: 1.2;
  }

  .problem {
    color: var(--bad);
  }
</style>
