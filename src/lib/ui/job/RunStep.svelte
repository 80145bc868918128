<script lang="ts">
  import { canRetry, hasEnded } from '$lib/engine/job/job';
  import LeftOut from '../leave-out/LeftOut.svelte';
  import Fixture from '../preview/Fixture.svelte';
  import ExportButton from '../look-up/ExportButton.svelte';
  import Counts from '../parts/Counts.svelte';
  import JobPatients from '../patients/JobPatients.svelte';
  import PlanPicture from '../picture/PlanPicture.svelte';
  import GuaranteeNote from '../preview/GuaranteeNote.svelte';
  import ReadingNote from '../preview/ReadingNote.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import BackupOffer from '../storage/BackupOffer.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import { countOf } from '../words';
  import { fileSuffixOf } from './description';
  import { isPausedForFolder } from './state';
  import AfterChoices from './AfterChoices.svelte';
  import ArchiveLink from './ArchiveLink.svelte';
  import Details from './Details.svelte';
  import EraseNames from './EraseNames.svelte';
  import HandOverView from './HandOverView.svelte';
  import type { JobProps } from './job-watch.svelte';
  import JobButtons from './JobButtons.svelte';
  import JobMeasures from './JobMeasures.svelte';
  import JobOptions from './JobOptions.svelte';
  import JobProgress from './JobProgress.svelte';
  import JobReport from './JobReport.svelte';
  import OpenedCycles from './OpenedCycles.svelte';
  import { progressOfWriting, removalCounts } from './progress';
  import UndoResult from './UndoResult.svelte';

  const { watch, job, isOutdated, onagain, onfull }: JobProps = $props();
  const { guarantee, handOver, preview, undo } = $derived(job);
  const isServer = $derived(job.target !== '');
  const hasArchive = $derived(!isServer && job.state.startsWith('done') && job.tally.created > 0);

  /** A zip is saved unasked only when the user has watched it being made. */
  let wasSeenRunning = $state(false);
  $effect(() => {
    if (job.state === 'running') wasSeenRunning = true;
  });

  const counts = $derived.by(() => {
    const { tally, state, inFlight = 0, found = 0 } = job;
    const { done, total } = progressOfWriting(job);
    const heldBack = tally['held-back'] + (preview?.totals.hold ?? 0);
    return [
      { label: isServer ? 'created' : 'in the zip', count: tally.created, isAlwaysShown: true },
      { label: 'updated', count: tally.updated - found },
      { label: 'skipped', count: (preview?.totals.skip ?? 0) + found, isAlwaysShown: isServer },
      ...removalCounts(job),
      { label: 'kept out', count: preview?.keptOut?.resources ?? 0 },
      { label: 'refused', count: tally.refused, isAlwaysShown: isServer, isProblem: true },
      { label: 'held back', count: heldBack, isAlwaysShown: true, isProblem: true },
      { label: 'in conflict', count: preview?.totals.conflict ?? 0, isProblem: true },
      { label: 'incomplete', count: tally.incomplete, isProblem: state !== 'running' },
      { label: 'unknown', count: tally.unknown, isProblem: true },
      { label: 'may have arrived', count: inFlight, isProblem: true },
      { label: 'not written', count: hasEnded(job) ? total - done - inFlight : 0 },
    ];
  });
</script>

<!-- The run and its result are one component, so that the picture keeps its selection when the job ends. -->
{#if watch.isOpen && !isPausedForFolder(job)}<JobProgress {job} />{/if}
{#if handOver}<HandOverView {watch} {job} {handOver} />{/if}
{#if watch.isOpen}<JobButtons {watch} {job} {isOutdated} />{/if}

{#if undo}
  <UndoResult {watch} {job} {undo} />
  <p class="hint">What the transfer had done:</p>
{/if}
<Counts {counts} />
{#if !watch.isBusy && !undo}
  {#if job.removal}
    <OpenedCycles sweep={job.removal} remedy={watch.isOpen ? 'Resume' : 'Run the sync again'} />
  {/if}
  <ReadingNote {watch} {job} onfull={watch.isOpen ? undefined : onfull} />
  <LeftOut {job} />
  <Fixture {job} />
{/if}
{#if hasArchive}
  {@const order = job.recipe.target.layout === 'ndjson' ? '' : 'Post its files in the order of their names.'}
  <ArchiveLink
    jobId={job.id}
    name="ferry-{fileSuffixOf(job)}.zip"
    hint="Ferry keeps it only until this tab is closed or reloaded. {order}"
    savesAtOnce={wasSeenRunning}
  >
    {#snippet gone()}
      <p class="hint">
        The zip was kept only in the tab that made it. If you did not save it, run the transfer again.
      </p>
    {/snippet}
  </ArchiveLink>
{/if}
{#if guarantee?.kind === 'send-once'}{@render promise()}{/if}

{#if !watch.isBusy}
  {#if isServer}
    <AfterChoices {watch} {job} {onagain} />
  {:else if !watch.isOpen}
    <div><button disabled={watch.isTaken} onclick={onagain}>Run again</button></div>
  {/if}
  {#key job.isNameless}<JobLists {job} group="problems" />{/key}
  {#if !watch.isOpen}{@render remedies()}{/if}
  <JobPatients {watch} {job} />
  <BackupOffer {job} />
{/if}

<JobOptions {job} />
<Details hint="Each type and resource, how Ferry wrote them, and how long it took.">
  {#if preview?.references && !undo}<PlanPicture {job} {preview} />{/if}
  {#if isServer && !undo && !watch.isBusy}<JobLists {job} group="written" />{/if}
  {#if guarantee?.kind !== 'send-once'}{@render promise()}{/if}
  {#if !watch.isBusy}<JobMeasures {job} />{/if}
</Details>
{#if !watch.isBusy}<JobReport {job} />{/if}
{#if !watch.isOpen}
  <div class="stack parted">
    {#if isServer}<ExportButton target={job.target} />{/if}
    <ForgetJob {job} />
  </div>
{/if}

{#snippet promise()}
  {#if guarantee?.basis === 'checked' && !job.recipe.target.import && !undo && progressOfWriting(job).total > 0}
    <GuaranteeNote {guarantee} idMode={job.recipe.options.ids} />
  {/if}
{/snippet}

{#snippet remedies()}
  {@const { refused, incomplete, unknown } = job.tally}
  {@const unknownCount = countOf(unknown, 'resource')}
  {#if job.inFlight}
    <div class="row">
      <button {...watch.button((engine, id) => engine.findOut(id), 'running')}>
        Find out what arrived
      </button>
      <span class="hint">Once the target answers again. This writes none of the job's resources.</span>
    </div>
  {/if}

  {#if unknown > 0 && handOver}
    <div class="row">
      <button {...watch.button((engine, id) => engine.steerHandOver(id, 'settle'), 'running')}>
        Settle the unknown
      </button>
      <span class="hint">
        First delete this job's files, and let any import end. Ferry then looks for the {unknownCount}
        on the target. Until then, other jobs hold them back.
      </span>
    </div>
  {:else if unknown > 0}
    <div class="row">
      <button {...watch.button((engine, id) => engine.dismissUnknown(id))}>
        The target has none of the unknown
      </button>
      <span class="hint">
        First look for the {unknownCount} on the target, and delete what you find.
      </span>
    </div>
  {/if}

  {#if canRetry(job)}
    <div class="row">
      {#if refused + incomplete > 0 || unknown === 0}
        <button class="primary" {...watch.button((engine, id) => engine.retry(id), 'running')}>
          Retry refused
        </button>
      {/if}
      <span class="hint">
        This browser keeps the content of what did not arrive, so that you can retry it.
      </span>
      <button class="last" {...watch.button((engine, id) => engine.discardRetryQueue(id))}>
        Discard it
      </button>
    </div>
  {:else if (!job.isNameless || job.fileRoots) && unknown === 0}
    <EraseNames {watch} />
  {/if}
{/snippet}
