<!-- A preview, in the order of its questions: start or not, what is open, who and what, and the details. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { releaseOfJob } from '$lib/engine/job/job';
  import { describeShard } from '$lib/engine/job/preview-words';
  import Details from '../job/Details.svelte';
  import type { JobProps } from '../job/job-watch.svelte';
  import JobButtons from '../job/JobButtons.svelte';
  import JobOptions from '../job/JobOptions.svelte';
  import JobProgress from '../job/JobProgress.svelte';
  import LeftOut from '../leave-out/LeftOut.svelte';
  import PendingTicks from '../leave-out/PendingTicks.svelte';
  import JobPatients from '../patients/JobPatients.svelte';
  import JobList from '../problems/JobList.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import { countOf, formatCount } from '../words';
  import Conflicts from './Conflicts.svelte';
  import Deidentification from './Deidentification.svelte';
  import Departures from './Departures.svelte';
  import Fixture from './Fixture.svelte';
  import Matches from './Matches.svelte';
  import Packages from './Packages.svelte';
  import PlanChoices from './PlanChoices.svelte';
  import PlanDetails from './PlanDetails.svelte';
  import PreviewSummary from './PreviewSummary.svelte';
  import ReadingNote from './ReadingNote.svelte';

  const { watch, job, isOutdated, onfull }: JobProps = $props();
  const plan = $derived(job.state === 'planned' ? job.preview : undefined);
  const hosts = $derived.by(() => {
    const own = URL.canParse(job.target) ? new URL(job.target).host : undefined;
    const others = (plan?.hosts ?? []).filter(([host]) => host !== own);
    return others.map(([host, links]) => `${formatCount(links)} to ${host}`);
  });
</script>

{#if plan}
  <PreviewSummary {watch} {job} {plan} {isOutdated} />
{:else if watch.isOpen}
  <JobProgress {job} />
  <JobButtons {watch} {job} {isOutdated} />
{:else}
  <p class="hint">Nothing was written. Change the form above, and press Preview again.</p>
  <ForgetJob {job} />
{/if}

<!-- The choices stay while a choice is being planned, so that they keep the keyboard's focus. -->
{#if plan || job.state === 'collecting'}
  <Matches {watch} {job} />
  <Conflicts {watch} {job} />
  <PlanChoices {watch} {job} />
  <Departures {watch} {job} />
  {#if job.preview && job.elementCounts?.length}<Deidentification {watch} {job} />{/if}
{/if}

{#if plan}
  <JobLists {job} group="problems" />
  {#if plan.invalid > 0}
    {@const verb = plan.invalid === 1 ? 'is' : 'are'}
    <p>
      <strong>{countOf(plan.invalid, 'resource')} {verb} not valid FHIR {releaseOfJob(job)}.</strong>
      <span class="hint">
        {job.recipe.options.strict
          ? 'What is invalid and not yet on the target is held back.'
          : 'What is invalid is sent as it is, and the target may refuse it or drop parts of it. Strict validation holds it back.'}
      </span>
    </p>
    <JobLists {job} group="invalid" />
  {/if}
  {#if job.packages}<Packages packages={job.packages} />{/if}
  {#if plan.keptOut}
    <div class="note stack tight">
      <p>
        <strong>
          {countOf(plan.keptOut.resources, 'resource')} of {countOf(
            plan.keptOut.patients,
            'withdrawn patient',
          )}
          {plan.keptOut.resources === 1 ? 'is' : 'are'} kept out.
        </strong>
        A withdrawal is lifted on <a href={resolve('/linkage/')}>the page Your data</a>.
      </p>
      <JobList {job} kind="withdrawn" mostOpen={0} />
    </div>
  {/if}
  <LeftOut {job} />
  <Fixture {job} />
  {#if job.shardCounts}<p>{describeShard(job.recipe.selection.shard, job.shardCounts)}</p>{/if}
  {#if hosts.length > 0}<p>Links that will still lead to another host: {hosts.join(', ')}.</p>{/if}
  <!-- Skipped files and notices may tell of something that is not copied, so they are not left to Details. -->
  <JobList {job} kind="skipped" mostOpen={0} />
  <JobList {job} kind="notice" mostOpen={0} />
  <JobOptions {job} />
  <ReadingNote {watch} {job} {onfull} />
  <JobPatients {watch} {job} />
  <Details hint="Each type and resource, to look at or untick, and how Ferry writes them.">
    <PlanDetails {job} {plan} />
  </Details>
  <PendingTicks {job} />
{/if}
