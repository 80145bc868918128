<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { formatCount } from '../words';
  import { listsOf, type ListGroup } from './advice';
  import Causes from './Causes.svelte';
  import ItemList from './ItemList.svelte';

  const FEW = 3;

  const { job, group }: { job: Job; group: ListGroup } = $props();
  const isProblem = $derived(group !== 'details' && group !== 'written');
</script>

{#each listsOf(job, group) as { kind, title, total } (`${job.id} ${kind} ${total}`)}
  <details open={group === 'invalid' ? total <= FEW : group !== 'details'} class:problem={isProblem}>
    <summary>{title} ({formatCount(total)})</summary>
    <div class="stack tight">
      {#if isProblem}<Causes {job} {kind} {total} />{:else}<ItemList {job} {kind} {total} />{/if}
    </div>
  </details>
{/each}

<style>
  div {
    padding: var(--space-1) 0 var(--space-1) min(var(--space-4), 1.5vw);
  }

  .problem {
    padding: var(--space-2) var(--space-3);
    border: 1px solid color-mix(in srgb, var(--warn) 45%, var(--card));
    border-radius: var(--radius);
  }

  .problem > summary {
    color: var(--warn);
  }
</style>
