<script lang="ts">
  import { resolve } from '$app/paths';
  import Counts from '../parts/Counts.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import BackupOffer from '../storage/BackupOffer.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import AfterChoices from './AfterChoices.svelte';
  import Details from './Details.svelte';
  import EraseNames from './EraseNames.svelte';
  import type { JobProps } from './job-watch.svelte';
  import JobButtons from './JobButtons.svelte';
  import JobMeasures from './JobMeasures.svelte';
  import JobProgress from './JobProgress.svelte';
  import JobReport from './JobReport.svelte';
  import OpenedCycles from './OpenedCycles.svelte';
  import { deletionsOf, removalCounts } from './progress';

  const { watch, job }: JobProps = $props();
</script>

{#if watch.isOpen}
  <JobProgress {job} />
  <JobButtons {watch} {job} />
{:else}
  <div>
    <p class="lead">
      {#if job.state === 'done' && deletionsOf(job) === 0}
        <strong>Ferry knew of no copy to delete.</strong>
      {:else if job.state === 'done'}
        <strong>The copies that Ferry made are deleted.</strong>
      {:else if job.findings['not-deleted']}
        <strong class="toned warn">Not everything could be deleted.</strong>
      {:else if job.state === 'done-with-errors' && job.preview?.withdrawal?.unknown}
        <strong class="toned warn">Ferry knew no copy of a patient whom you named. Check the id.</strong>
      {:else}
        <strong class="toned warn">The withdrawal is not complete.</strong>
      {/if}
    </p>
    <p>
      Later jobs leave out the withdrawn, until you lift that on <a href={resolve('/linkage/')}>
        the page Your data
      </a>.
    </p>
  </div>
{/if}
<Counts counts={removalCounts(job)} />
{#if !watch.isBusy}
  {#if job.removal}<OpenedCycles
      sweep={job.removal}
      remedy={watch.isOpen ? 'Resume' : 'Withdraw the patient again'}
    />{/if}
  <AfterChoices {watch} {job} />
  {#key job.isNameless}<JobLists {job} group="problems" />{/key}
  {#if !watch.isOpen && !job.isNameless}<EraseNames {watch} />{/if}
  <BackupOffer {job} />
  <Details hint="Each deletion, and how long it took.">
    <JobLists {job} group="written" />
    <JobMeasures {job} />
  </Details>
  <JobReport {job} />
{/if}
{#if !watch.isOpen}<div class="stack parted"><ForgetJob {job} /></div>{/if}
