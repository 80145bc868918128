<script lang="ts">
  import type { Job } from '../../store/records';
  import AfterChoices from '../after/AfterChoices.svelte';
  import UndoView from '../after/UndoView.svelte';
  import DataSetOffer from '../preview/DataSetOffer.svelte';
  import DownloadResult from '../after/DownloadResult.svelte';
  import GapChoice from '../preview/GapChoice.svelte';
  import GuaranteeNote from '../preview/GuaranteeNote.svelte';
  import HandOverView from '../import/HandOverView.svelte';
  import ImportNote from '../import/ImportNote.svelte';
  import { awaitsFolder } from '../import/state';
  import type { JobWatch } from './job-watch.svelte';
  import JobButtons from './JobButtons.svelte';
  import JobEnds from './JobEnds.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import JobProgress from './JobProgress.svelte';
  import LeftoverChoices from '../after/LeftoverChoices.svelte';
  import ExportLinkage from '../linkage/ExportLinkage.svelte';
  import OverwriteChoice from '../preview/OverwriteChoice.svelte';
  import PreviewSummary from '../preview/PreviewSummary.svelte';
  import JobReport from '../report/JobReport.svelte';
  import ResultCounts from './ResultCounts.svelte';
  import ScopeNote from '../sign-in/ScopeNote.svelte';
  import SignInPrompt from '../sign-in/SignInPrompt.svelte';
  import StateBadge from './StateBadge.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import ShortageNote from '../storage/ShortageNote.svelte';
  import ValidationNote from '../preview/ValidationNote.svelte';
  import { progressOf } from '../words';

  interface Props {
    watch: JobWatch;
    job: Job;
    isOutdated: boolean;
    /** Previews the same transfer anew. Absent if its files would have to be chosen again. */
    onagain?(): void;
  }

  const { watch, job, isOutdated, onagain }: Props = $props();
  const hasStarted = $derived(job.step === 'write' || job.state === 'running');
  const error = $derived(watch.error ?? job.error);
  const hasGaps = $derived((job.preview?.withGaps ?? 0) > 0 || job.options.gapPolicy !== 'hold');
  const hasArchive = $derived(job.download && job.state.startsWith('done') && job.tally.created > 0);

  /** A zip is saved unasked only when the user has watched it being made. */
  let seenRunning = $state<string>();
  $effect(() => {
    if (job.state === 'running') seenRunning = job.id;
  });

  let section: HTMLElement;
  const isPlanned = $derived(job.state === 'planned');
  $effect(() => {
    const block = isPlanned ? 'start' : 'nearest';
    const focused = document.activeElement;
    if (section.contains(focused) && focused?.matches('input')) return;
    section.scrollIntoView({ block });
    // The button that was pressed has been disabled or replaced.
    if (focused === document.body || focused?.matches(':disabled')) section.focus({ preventScroll: true });
  });
</script>

<section
  class="card stack"
  data-job-state={job.state}
  data-verify={job.verification?.result}
  tabindex="-1"
  bind:this={section}
>
  <div class="row">
    <h2>{hasStarted ? 'Transfer' : 'Preview'}</h2>
    <div role="status"><StateBadge {job} /></div>
  </div>
  <JobEnds {job} />

  {#if error}<p class="alert" role="alert">{error}</p>{/if}
  {#if job.state === 'paused' && job.signIn}
    <SignInPrompt {job} role={job.signIn} onsignedin={() => watch.act((engine, id) => engine.resume(id))} />
  {/if}
  {#if job.state === 'paused' && job.shortage && !job.shortage.isAccepted}
    <ShortageNote {job} shortage={job.shortage} />
  {/if}
  <ScopeNote {job} />
  {#if watch.isBusy || (job.state === 'paused' && !awaitsFolder(job))}<JobProgress {job} {hasStarted} />{/if}

  {#if job.undo}<UndoView {watch} {job} undo={job.undo} />{/if}
  {#if hasStarted}
    {#if job.undo}<p class="hint">What the transfer had done:</p>{/if}
    <ResultCounts {job} />
    {#if hasArchive}{#key job.id}<DownloadResult {job} savesAtOnce={seenRunning === job.id} />{/key}{/if}
  {:else if isPlanned && job.preview}
    <PreviewSummary
      preview={job.preview}
      isInTransactions={job.guarantee?.kind === 'receipts'}
      read={job.source.kind === 'files' ? job.collected : undefined}
      writesProvenance={job.options.writesProvenance ?? false}
      isShifted={job.options.shift !== undefined}
    />
  {/if}

  {#if job.options.bulkImport}
    {#if isPlanned && progressOf(job).total > 0}<ImportNote {job} />{/if}
    {#if job.handOver}{#key job.id}<HandOverView {watch} {job} handOver={job.handOver} />{/key}{/if}
  {:else if job.guarantee && !job.undo && progressOf(job).total > 0 && (isPlanned || job.guarantee.basis === 'checked')}
    <GuaranteeNote guarantee={job.guarantee} idMode={job.options.idMode} />
  {/if}

  {#if isPlanned}
    {#if job.preview?.types.length}<ValidationNote {job} preview={job.preview} />{/if}
    <JobLists {job} group="problems" />
    {#if job.relatedDataSet}
      <DataSetOffer onjoin={() => watch.act((engine, id) => engine.joinDataSet(id), 'collecting')} />
    {/if}
  {/if}
  <!-- It stays while a choice is being planned, so that it keeps the keyboard's focus. -->
  {#if hasGaps && (isPlanned || job.state === 'collecting')}
    <GapChoice
      canTrust={!job.download}
      policy={job.options.gapPolicy}
      onchange={(policy) => watch.act((engine, id) => engine.choose(id, policy), 'collecting')}
    />
  {/if}
  {#if job.preview?.takenIds && (isPlanned || job.state === 'collecting')}
    <OverwriteChoice
      taken={job.preview.takenIds}
      checked={job.options.overwrites ?? false}
      onchange={(overwrites) =>
        watch.act((engine, id) => engine.allowOverwriting(id, overwrites), 'collecting')}
    />
  {/if}

  <JobButtons {watch} {job} {isOutdated} />

  {#if isPlanned}
    <JobLists {job} group="details" />
  {:else if hasStarted && !watch.isBusy}
    {#if !job.download}{#key job.id}<AfterChoices {watch} {job} {onagain} />{/key}{/if}
    {#if job.state !== 'paused'}<LeftoverChoices {watch} {job} />{/if}
    {#key job.isNameless}<JobLists {job} group="problems" />{/key}
    {#if !job.download && !job.undo}<JobLists {job} group="written" />{/if}
    <JobReport {job} />
  {/if}
  {#if !watch.isBusy && !isPlanned && job.state !== 'paused'}
    {#if hasStarted && !job.download}<ExportLinkage {job} />{/if}
    <ForgetJob {job} />
  {/if}
</section>

<style>
  section {
    outline: none;
    scroll-margin: 1rem;
  }
</style>
