<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Cause, ListKind } from '$lib/engine/report/listing';
  import { Latest } from '../parts/calls.svelte';
  import { formatCount } from '../words';
  import { adviseOn } from './advice';
  import ItemList from './ItemList.svelte';

  /** So many are quicker to read than to open. */
  const FEW = 5;

  const { job, kind, total }: { job: Job; kind: ListKind; total: number } = $props();
  // The parent makes this anew when the job, kind or total changes.
  const found = new Latest((engine) => engine.causes(job.id, kind));
  const causes = $derived(found.value ?? []);
  const isGrouped = $derived(total > FEW && causes.length > 1 && causes.some(({ count }) => count > 1));
  /** A cause's items are read only once it has been opened. */
  let opened = $state.raw<Cause[]>([]);

  const adviceFor = (some: Cause[]): string =>
    [...new Set(some.map(({ text }) => adviseOn(job, kind, text ?? '')))].join(' ');
</script>

{#snippet next(some: Cause[])}
  {@const advice = adviceFor(some)}
  {#if advice}<p class="next smaller"><strong>What to do:</strong> {advice}</p>{/if}
{/snippet}

{#if isGrouped}
  {#each causes as cause (cause)}
    <div>
      <details ontoggle={() => (opened = [...opened, cause])}>
        <summary><strong>{formatCount(cause.count)} ×</strong> {cause.text ?? 'Other causes'}</summary>
        {#if opened.includes(cause)}<ItemList {job} {kind} total={cause.count} {cause} />{/if}
      </details>
      {@render next([cause])}
    </div>
  {/each}
{:else}
  <ItemList {job} {kind} {total} />
  {#if causes.length > 0}{@render next(causes)}{/if}
  {#if found.error}<p class="hint">Their causes could not be read. {found.error}</p>{/if}
{/if}

<style>
  summary {
    font-weight: 400;
  }

  div .next,
  details > :global(:not(summary)) {
    margin-left: 0.9rem;
  }
</style>
