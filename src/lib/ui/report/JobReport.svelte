<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import type { Job } from '$lib/engine/job/job';
  import type { ReportFormat } from '$lib/engine/report/reporter';
  import { callEngine } from '../bridge';
  import { Latest } from '../parts/latest.svelte';
  import { saveFile } from '../parts/save';
  import { stampOf } from '../words';
  import JobFigures from './JobFigures.svelte';

  const FORMATS: ReportFormat[] = ['json', 'csv'];

  const { job }: { job: Job } = $props();
  let error = $state<string>();

  /** Its error is not shown: the job's view already tells of a worker or a storage that fails. */
  const figures = new Latest(() => {
    const { id } = job;
    return callEngine((engine) => engine.performance(id));
  });

  async function save(format: ReportFormat): Promise<void> {
    const [id, name] = [job.id, `ferry-report-${stampOf(job)}.${format}`];
    error = undefined;
    try {
      saveFile(name, await callEngine((engine) => engine.report(id, format)));
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<div class="stack tight parted">
  <h3>Report</h3>
  {#if figures.value}<JobFigures {...figures.value} />{/if}
  <div class="row">
    {#each FORMATS as format (format)}
      <button type="button" class="small" onclick={() => save(format)}>
        Save report as {format.toUpperCase()}
      </button>
    {/each}
    <span class="hint">The file also has the counts by type, and each problem with its reason.</span>
  </div>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}
</div>
