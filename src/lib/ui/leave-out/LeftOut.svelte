<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { describeLeftOut, LEFT_OUT_HEADINGS, leftOutRows } from '$lib/engine/job/left-out-words';
  import Scroller from '../parts/Scroller.svelte';
  import JobList from '../problems/JobList.svelte';

  const { job }: { job: Job } = $props();
  const counts = $derived(job.preview?.leftOut ?? []);
</script>

{#if counts.length > 0}
  <section class="note stack tight" aria-label="Left out">
    <details open={job.state === 'planned'}>
      <summary>{describeLeftOut(counts)}</summary>
      <Scroller>
        <table class="figures">
          <thead>
            <tr>
              {#each LEFT_OUT_HEADINGS as heading (heading)}<th scope="col">{heading}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each leftOutRows(counts) as [type, ...cells], row (row)}
              <tr>
                <th scope="row">{type}</th>
                {#each cells as cell, column (column)}<td>{cell.toLocaleString('en')}</td>{/each}
              </tr>
            {/each}
          </tbody>
        </table>
      </Scroller>
    </details>
    <JobList {job} kind="left-out" mostOpen={4} />
  </section>
{/if}
