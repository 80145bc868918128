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
  const total = $derived(totalOf(counts));
  let place = $state<number>();
  const { references: all = [] } = $derived(preview);
  const outgoing = $derived(all.filter(({ from }) => from === type).map((one) => describe(one.to, one)));
  const incoming = $derived(all.filter(({ to }) => to === type).map((one) => describe(one.from, one)));

  function describe(other: string, { count, isInCycle }: TypeReference): string {
    return `${other} (${formatCount(count)}${isInCycle ? ', in a cycle' : ''})`;
  }
</script>

<div class="panes" {@attach (panes) => panes.scrollIntoView({ block: 'nearest' })}>
  <div style:grid-column="1 / -1">
    <h3>{type}</h3>
    {#if outgoing.length > 0}<p class="hint">References to {outgoing.join(', ')}.</p>{/if}
    {#if incoming.length > 0}<p class="hint">References from {incoming.join(', ')}.</p>{/if}
  </div>
  {#if isStaged}
    <MemberList {job} {type} {total} selected={place} onselect={(chosen) => (place = chosen)} />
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

  @media (width >= 60rem) {
    .panes {
      grid-template-columns: 17rem minmax(0, 1fr);
    }
  }
</style>
