<script lang="ts">
  import { resolve } from '$app/paths';
  import { listFew } from '$lib/fhir/wording';
  import type { JobProps } from '../job/job-watch.svelte';
  import JobButtons from '../job/JobButtons.svelte';
  import JobProgress from '../job/JobProgress.svelte';
  import { deletionsOf } from '../job/progress';
  import JobList from '../problems/JobList.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import { describePlace } from '../job/description';
  import { countCopies, countOf } from '../words';
  import ReferrerChoice from './ReferrerChoice.svelte';
  import StartButtons from './StartButtons.svelte';

  const { watch, job }: JobProps = $props();
  const deletions = $derived(deletionsOf(job));
  const { names, unknown } = $derived({ ...job.preview?.withdrawal });
  const patients = $derived(names ?? listFew(job.recipe.withdraw ?? [], (id) => `Patient/${id}`));
  const isPlanned = $derived(job.state === 'planned');
</script>

{#if isPlanned}
  <div>
    <p class="lead">
      <strong>{countCopies(deletions)} to delete, of {patients}.</strong>
      {#if unknown}<strong class="toned warn">
          Ferry knows no copy of {countOf(unknown, 'patient')}.
        </strong>{/if}
    </p>
    <p>
      Providers and other patients stay. Later jobs leave the withdrawn out, until you lift that under Your
      data.
    </p>
  </div>
  <JobList {job} kind="deletion" />
  <JobList {job} kind="notice" />
  <JobLists {job} group="problems" />
{:else if watch.isOpen}
  <JobProgress {job} />
{/if}

{#if watch.isOpen && deletions > 0}<ReferrerChoice {watch} {job} />{/if}

{#if isPlanned}
  <div class="stack note">
    <p class="lead" data-destination>
      {countCopies(deletions)} will be deleted from <strong>{describePlace(job)}</strong>
    </p>
    <StartButtons {watch} {job} />
  </div>
{:else if watch.isOpen}
  <JobButtons {watch} {job} />
{:else}
  <p class="hint">
    Nothing was deleted, and nobody is kept out by this job. To begin again, go to
    <a href={resolve('/linkage/')}>the page Your data</a>.
  </p>
  <ForgetJob {job} />
{/if}
