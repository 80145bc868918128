<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { kindsOf, type ListGroup } from './advice';
  import JobList from './JobList.svelte';

  const MOST_OPEN: Partial<Record<ListGroup, number>> = { invalid: 3, details: 0 };

  const { job, group }: { job: Job; group: ListGroup } = $props();
</script>

{#each kindsOf(job, group) as kind (kind)}
  <JobList {job} {kind} mostOpen={MOST_OPEN[group]} isProblem={group !== 'details' && group !== 'written'} />
{/each}
