<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { ListKind } from '$lib/engine/report/listing';
  import { formatCount } from '../words';
  import { describeList } from './advice';
  import Causes from './Causes.svelte';
  import ItemList from './ItemList.svelte';

  interface Props {
    job: Job;
    kind: ListKind;
    /** A longer list is folded away at first. */
    mostOpen?: number;
    /** A problem is grouped by cause, and says what to do. */
    isProblem?: boolean;
  }

  const { job, kind, mostOpen = Infinity, isProblem = false }: Props = $props();
  const { title, total } = $derived(describeList(job, kind));
</script>

{#key `${job.id} ${total}`}
  {#if total > 0}
    <details open={total <= mostOpen} class:problem={isProblem}>
      <summary>{title} ({formatCount(total)})</summary>
      <div class="stack tight">
        {#if isProblem}<Causes {job} {kind} {total} />{:else}<ItemList {job} {kind} {total} />{/if}
      </div>
    </details>
  {/if}
{/key}

<style>
  div {
    padding: var(--space-1) 0 var(--space-1) min(var(--space-4), 1.5vw);
  }
</style>
