<!-- The plan by type and by resource, and how Ferry will write it. -->
<script lang="ts">
  import { releaseOfJob, type Job } from '$lib/engine/job/job';
  import { describeFilesRelease } from '$lib/engine/job/preview-words';
  import type { Preview } from '$lib/engine/plan/plan';
  import { deidentificationOf, shiftOf } from '$lib/engine/recipe/recipe';
  import { APP_REMEDIES } from '$lib/hosts/browser/remedies';
  import { progressOfWriting } from '../job/progress';
  import TypeTicks from '../leave-out/TypeTicks.svelte';
  import PlanPicture from '../picture/PlanPicture.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import { countOf } from '../words';
  import GuaranteeNote from './GuaranteeNote.svelte';

  const { job, plan }: { job: Job; plan: Preview } = $props();
  const { guarantee } = $derived(job);
  const { source, target, options } = $derived(job.recipe);
  const isWriting = $derived(progressOfWriting(job).total > 0);
</script>

<TypeTicks {job} />
{#if plan.references}<PlanPicture {job} preview={plan} />{/if}
<div class="stack tight"><JobLists {job} group="details" /></div>
{#if isWriting && guarantee && guarantee.kind !== 'send-once' && !target.import}
  <GuaranteeNote {guarantee} idMode={options.ids} />
{/if}
<p class="hint">
  {#if source.files && job.collected > 0}
    {countOf(job.collected, 'resource')} read from the files, counting any repeats.
    {describeFilesRelease(job, APP_REMEDIES)}
  {/if}
  {#if isWriting && plan.files !== undefined}
    Ferry will write {countOf(plan.files, 'file')}{target.import ? ', under derived ids' : ''}.
  {:else if isWriting && guarantee?.kind === 'receipts'}
    Ferry will send {countOf(plan.transactions, 'transaction')}.
  {/if}
  {#if plan.dates}
    {@const dates = shiftOf(job.recipe) ? 'shifted dates' : 'dates in the data'}
    The {deidentificationOf(job.recipe) ? 'dates as they are sent' : dates} run from {plan.dates.join(
      ' to ',
    )}.
  {/if}
  {#if plan.types.length > 0 && plan.invalid === 0}
    Validation against FHIR {releaseOfJob(job)} found no errors. Profiles and invariants are not checked.
  {/if}
</p>
