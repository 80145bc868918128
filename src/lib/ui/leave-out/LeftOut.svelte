<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { describeLeftOut, LEFT_OUT_HEADINGS, leftOutRows } from '$lib/engine/job/preview-words';
  import CountTable from '../parts/CountTable.svelte';
  import JobList from '../problems/JobList.svelte';

  const { job }: { job: Job } = $props();
  const counts = $derived(job.preview?.leftOut ?? []);
</script>

{#if counts.length > 0}
  <section class="note stack tight" aria-label="Left out">
    <details open={job.state === 'planned'}>
      <summary>{describeLeftOut(counts)}</summary>
      <CountTable headings={LEFT_OUT_HEADINGS} rows={leftOutRows(counts)} />
    </details>
    <JobList {job} kind="left-out" mostOpen={4} />
  </section>
{/if}
