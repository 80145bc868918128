<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import ImportNote from '../import/ImportNote.svelte';
  import type { JobWatch } from '../job/job-watch.svelte';
  import JobButtons from '../job/JobButtons.svelte';
  import JobProgress from '../job/JobProgress.svelte';
  import { progressOfWriting } from '../job/progress';
  import PlanPicture from '../picture/PlanPicture.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import Destination from './Destination.svelte';
  import GuaranteeNote from './GuaranteeNote.svelte';
  import PlanChoices from './PlanChoices.svelte';
  import PreviewSummary from './PreviewSummary.svelte';
  import TypeTable from './TypeTable.svelte';
  import ValidationNote from './ValidationNote.svelte';

  const { watch, job, isOutdated }: { watch: JobWatch; job: Job; isOutdated: boolean } = $props();
  const plan = $derived(job.state === 'planned' ? job.preview : undefined);
  const toWrite = $derived(progressOfWriting(job).total);
</script>

{#if plan}
  <PreviewSummary {job} preview={plan} />
  {#if plan.references}<PlanPicture {job} preview={plan} />{/if}
  {#if plan.types.length > 0}
    <div class="stack tight">
      <TypeTable preview={plan} />
      <JobLists {job} group="details" />
    </div>
    <ValidationNote {job} preview={plan} />
  {:else}
    <JobLists {job} group="details" />
  {/if}
  <JobLists {job} group="problems" />
{:else if watch.isOpen}
  <JobProgress {job} />
{/if}

<!-- They stay while a choice is being planned, so that they keep the keyboard's focus. -->
{#if plan || job.state === 'collecting'}<PlanChoices {watch} {job} />{/if}

{#if plan}
  <div class="stack note">
    {#if toWrite > 0}
      <Destination {job} count={toWrite} />
      {#if job.recipe.target.import}
        <ImportNote {job} />
      {:else if job.guarantee}
        <GuaranteeNote guarantee={job.guarantee} idMode={job.recipe.options.ids} />
      {/if}
    {/if}
    <JobButtons {watch} {job} {isOutdated} />
  </div>
{:else if watch.isOpen}
  <JobButtons {watch} {job} {isOutdated} />
{:else}
  <p class="hint">Nothing was written. Change the form above, and press Preview again.</p>
  <ForgetJob {job} />
{/if}
