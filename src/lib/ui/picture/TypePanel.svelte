<script lang="ts">
  import { hasEnded, type Job } from '$lib/engine/job/job';
  import type { Preview, TypeReference } from '$lib/engine/plan/plan';
  import { totalOf, type TypeCounts } from '../job/progress';
  import { formatCount } from '../words';
  import MemberList from './MemberList.svelte';
  import MemberView from './MemberView.svelte';

  const { job, preview, counts }: { job: Job; preview: Preview; counts: TypeCounts } = $props();
  const { type } = $derived(counts);
  /** A retry has only the retry queue, and no type index. */
  const isStaged = $derived(!hasEnded(job) && !job.retryQueue);
  const written = $derived(job.tallyByType?.[type]?.written ?? 0);
  let place = $state<number>();

  function listOf(end: 'from' | 'to', other: 'from' | 'to'): string {
    const describe = (reference: TypeReference): string =>
      `${reference[other]} (${formatCount(reference.count)}${reference.isInCycle ? ', in a cycle' : ''})`;
    return (preview.references ?? [])
      .filter((reference) => reference[end] === type)
      .map(describe)
      .join(', ');
  }

  const [outgoing, incoming] = $derived([listOf('from', 'to'), listOf('to', 'from')]);
</script>

<div class="panes" {@attach (panes) => panes.scrollIntoView({ block: 'nearest' })}>
  <div class="about">
    <h3>{type}</h3>
    {#if outgoing}<p class="hint">References to {outgoing}.</p>{/if}
    {#if incoming}<p class="hint">References from {incoming}.</p>{/if}
  </div>
  {#if isStaged}
    <MemberList
      {job}
      {type}
      total={totalOf(counts)}
      selected={place}
      onselect={(chosen) => (place = chosen)}
    />
    {#if place === undefined}
      <p class="hint">Select a resource to see why it is included, and how it is rewritten.</p>
    {:else}
      <MemberView {job} {type} toWrite={counts.create + counts.update} {place} />
    {/if}
  {:else}
    {#if job.target === ''}
      <p>The zip holds {formatCount(written)} of them.</p>
    {:else if written > 0}
      <MemberList {job} {type} total={written} />
    {:else}
      <p>
        This job wrote none of them.
        {#if counts.skip > 0}The target had {formatCount(counts.skip)} already.{/if}
      </p>
    {/if}
    <p class="hint">This browser lets go of the content when a job ends, so it can no longer be compared.</p>
  {/if}
</div>

<style>
  .panes {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: var(--space-3) var(--space-5);
    padding: min(var(--space-4), var(--inset));
    border-top: 1px solid var(--line);
  }

  .about {
    grid-column: 1 / -1;
  }

  @media (width >= 60rem) {
    .panes {
      grid-template-columns: 17rem minmax(0, 1fr);
    }
  }
</style>
