<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { hasReachedTarget, type Job } from '$lib/engine/job/job';
  import type { LooseEnds } from '$lib/services/backup/service';
  import { callEngine } from '../bridge';
  import { Task } from '../parts/calls.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import Confirmation from '../parts/Confirmation.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import { countOf } from '../words';

  const { job }: { job: Job } = $props();

  const task = new Task();
  /** With the job's id, since the view may turn to another job while the question stands. */
  let asked = $state.raw<LooseEnds & { id: string }>();
  let withLinkage = $state(false);
  const hasTarget = $derived(hasReachedTarget(job));
  const unknown = $derived(job.tally.unknown + (asked?.inFlight ?? 0));

  async function ask(): Promise<void> {
    const { id } = job;
    withLinkage = false;
    asked = { id, ...(await callEngine((engine) => engine.looseEnds(id))) };
  }

  async function forget(): Promise<void> {
    await callEngine((engine) => engine.forgetJob(job.id, withLinkage));
    await goto(resolve('/jobs/'));
  }
</script>

{#if asked?.id === job.id}
  <Confirmation
    question="Forget this job?"
    label="Yes, forget the job"
    isBusy={task.isBusy}
    onconfirm={() => task.run(forget)}
    onkeep={() => (asked = undefined)}
  >
    <p>
      This browser drops the job, its report and any content that it keeps.
      {#if hasTarget}What it wrote stays on the target, and can then no longer be verified or undone.{/if}
    </p>
    {#if unknown > 0}
      <p>
        Whether {countOf(unknown, 'resource')} arrived is unknown.
        {job.recipe.options.linkage && !withLinkage
          ? 'Later jobs hold those back until you settle that under Linkage.'
          : 'A later job may write those a second time.'}
      </p>
    {/if}
    {#if asked.receipts.length > 0}
      <p>Ferry will not delete its receipts, which hold no patient content: {asked.receipts.join(', ')}.</p>
    {/if}
    {#if hasTarget}
      <CheckField
        label="Also forget its linkage"
        hint={withLinkage
          ? 'A later run will copy these resources again, as duplicates if the target still has them.'
          : 'Its linkage stays, so a later run makes no duplicates of what that records.'}
        bind:checked={withLinkage}
      />
    {/if}
  </Confirmation>
{:else}
  <div class="row"><button disabled={task.isBusy} onclick={() => task.run(ask)}>Forget this job</button></div>
{/if}
<TaskResult {task} />
