<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import type { Job } from '$lib/engine/job/job';
  import type { ReportFormat } from '$lib/engine/report/report';
  import { callEngine } from '../bridge';
  import { saveFile } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import { fileSuffixOf } from './description';

  const { job }: { job: Job } = $props();
  const task = new Task();

  async function save(format: ReportFormat): Promise<void> {
    const name = `ferry-report-${fileSuffixOf(job)}.${format}`;
    saveFile(name, await callEngine((engine) => engine.report(job.id, format)));
  }
</script>

<div class="stack tight parted">
  <h3>Report</h3>
  <div class="row">
    {#each ['json', 'csv'] as const as format (format)}
      <button class="small" onclick={() => task.run(() => save(format))}>
        Save report as {format.toUpperCase()}
      </button>
    {/each}
    <span class="hint">The counts by type, each problem with its reason, and the time taken.</span>
  </div>
  <div class="row">
    <button class="small" onclick={() => goto(resolve(`/disclosure/?job=${job.id}`))}>
      Disclosure record
    </button>
    <span class="hint">Which patients and kinds of data went where and when, and under which rules.</span>
  </div>
  <TaskResult {task} />
</div>
