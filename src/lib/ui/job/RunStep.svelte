<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import AfterChoices from '../after/AfterChoices.svelte';
  import DownloadResult from '../after/DownloadResult.svelte';
  import LeftoverChoices from '../after/LeftoverChoices.svelte';
  import UndoView from '../after/UndoView.svelte';
  import HandOverView from '../import/HandOverView.svelte';
  import { awaitsFolder } from '../import/state';
  import ExportButton from '../look-up/ExportButton.svelte';
  import PlanPicture from '../picture/PlanPicture.svelte';
  import GuaranteeNote from '../preview/GuaranteeNote.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import JobReport from '../report/JobReport.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import type { JobWatch } from './job-watch.svelte';
  import JobButtons from './JobButtons.svelte';
  import JobProgress from './JobProgress.svelte';
  import { progressOfWriting } from './progress';
  import ResultCounts from './ResultCounts.svelte';

  interface Props {
    watch: JobWatch;
    job: Job;
    isOutdated: boolean;
    onagain?(): void;
  }

  const { watch, job, isOutdated, onagain }: Props = $props();
  const { guarantee, handOver, preview, undo } = $derived(job);
  const hasArchive = $derived(job.target === '' && job.state.startsWith('done') && job.tally.created > 0);

  /** A zip is saved unasked only when the user has watched it being made. */
  let wasSeenRunning = $state(false);
  $effect(() => {
    if (job.state === 'running') wasSeenRunning = true;
  });
</script>

<!-- The run and its result are one component, so that the picture keeps its selection when the job ends. -->
{#if watch.isOpen && !awaitsFolder(job)}<JobProgress {job} />{/if}
{#if handOver}<HandOverView {watch} {job} {handOver} />{/if}
{#if watch.isOpen}<JobButtons {watch} {job} {isOutdated} />{/if}

{#if undo}
  <UndoView {watch} {job} {undo} />
  <p class="hint">What the transfer had done:</p>
{/if}
<ResultCounts {job} />
{#if hasArchive}<DownloadResult {job} savesAtOnce={wasSeenRunning} />{/if}
{#if guarantee?.basis === 'checked' && !job.recipe.target.import && !undo && progressOfWriting(job).total > 0}
  <GuaranteeNote {guarantee} idMode={job.recipe.options.ids} />
{/if}

{#if !watch.isBusy}
  {#if job.target !== ''}<AfterChoices {watch} {job} {onagain} />{/if}
  {#key job.isNameless}<JobLists {job} group="problems" />{/key}
  {#if !watch.isOpen}<LeftoverChoices {watch} {job} />{/if}
{/if}

{#if preview?.references && !undo}<PlanPicture {job} {preview} />{/if}

{#if !watch.isBusy}
  {#if job.target !== '' && !undo}<JobLists {job} group="written" />{/if}
  <JobReport {job} />
{/if}
{#if !watch.isOpen}
  <div class="stack parted">
    {#if job.target !== ''}<ExportButton target={job.target} />{/if}
    <ForgetJob {job} />
  </div>
{/if}
