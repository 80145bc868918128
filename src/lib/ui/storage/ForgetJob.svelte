<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { hasReachedTarget, type Job } from '$lib/engine/job/job';
  import { describeLinkageLoss } from '$lib/engine/job/linkage-words';
  import type { LooseEnds } from '$lib/services/backup/service';
  import { callEngine } from '../bridge';
  import CheckField from '../parts/CheckField.svelte';
  import Confirmation from '../parts/Confirmation.svelte';
  import { countOf } from '../words';

  const WORDS = { label: 'Forget this job', question: 'Forget this job?', yes: 'Yes, forget the job' };

  // The parent makes this anew for each job, so the question cannot outlast its job.
  const { job }: { job: Job } = $props();
  let looseEnds = $state.raw<LooseEnds>();
  let withLinkage = $state(false);
  const hasTarget = $derived(hasReachedTarget(job));
  const unknown = $derived(job.tally.unknown + (looseEnds?.inFlight ?? 0));

  async function ask(): Promise<void> {
    withLinkage = false;
    looseEnds = await callEngine((engine) => engine.looseEnds(job.id));
  }

  async function forget(): Promise<void> {
    await callEngine((engine) => engine.forgetJob(job.id, withLinkage));
    await goto(resolve('/jobs/'));
  }
</script>

<Confirmation words={WORDS} onask={ask} onconfirm={forget}>
  <p>
    This browser drops the job, its report and any content that it keeps.
    {#if hasTarget}What it wrote stays on the target, and can then no longer be verified or undone.{/if}
  </p>
  {#if job.recipe.withdraw}<p>This does not lift the withdrawal. That is done under Your data.</p>{/if}
  {#if unknown > 0}
    <p>
      Whether {countOf(unknown, 'resource')} arrived is unknown.
      {job.recipe.options.linkage && !withLinkage
        ? 'Later jobs hold those back until you settle that under Your data.'
        : 'A later job may write those a second time.'}
    </p>
  {/if}
  {#if looseEnds?.receipts.length}
    <p>Ferry will not delete its receipts, which hold no patient content: {looseEnds.receipts.join(', ')}.</p>
  {/if}
  {#if hasTarget && job.recipe.options.linkage}
    <CheckField
      label="Also forget its linkage"
      hint={withLinkage
        ? describeLinkageLoss(looseEnds?.soleCopies ?? 0)
        : 'Its linkage stays, so a later run makes no duplicates of what that records.'}
      bind:value={withLinkage}
    />
  {/if}
</Confirmation>
