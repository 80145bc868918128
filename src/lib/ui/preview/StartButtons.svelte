<script lang="ts">
  import { awaitsConfirmation, describeExcess } from '$lib/engine/job/job';
  import type { JobProps } from '../job/job-watch.svelte';
  import { deletionsOf, progressOfWriting } from '../job/progress';
  import { singleClick, takeFocus } from '../parts/browser';
  import CheckField from '../parts/CheckField.svelte';
  import StartSignIn from '../sign-in/StartSignIn.svelte';
  import { persistence } from '../storage/persistence.svelte';
  import { describePlace } from '../job/description';
  import { countCopies } from '../words';

  const { watch, job, isOutdated }: JobProps = $props();
  const { withdraw } = $derived(job.recipe);
  const deletions = $derived(deletionsOf(job));
  /** A job with nothing to write may still be started: it records its matches, and what it has read. */
  const hasWork = $derived(progressOfWriting(job).total + deletions > 0);
  const isDisabled = $derived(watch.isActing || isOutdated);
  /** A new plan makes this component anew, so an answer holds only for the plan that it was given for. */
  let isAsking = $state(false);
  /** The weakness that the user has ticked off, which may not be the job's any more. */
  let confirmed = $state<string>();
  const isRefused = $derived(job.weakness !== undefined && job.weakness !== confirmed);

  let signIn = $state<ReturnType<typeof StartSignIn>>();

  async function start(confirmedDeletions?: number): Promise<void> {
    void persistence.ask();
    if (watch.missingSignIn && !(await signIn?.check())) return;
    void watch.act((engine, id) => engine.start(id, confirmedDeletions, confirmed), 'running');
  }

  function startWithoutDeleting(): void {
    void persistence.ask();
    void watch.act(async (engine, id) => {
      await engine.decide(id, { sync: false });
      await engine.whenIdle(id);
      await engine.start(id, 0, confirmed);
    }, 'running');
  }
</script>

{#if job.target !== ''}<StartSignIn {watch} {job} bind:this={signIn} />{/if}
{#if job.weakness}
  <div class="stack panel bad" role="group" aria-label="Weaker settings">
    <div>
      <p><strong>These settings are weaker than those of earlier data on {describePlace(job)}.</strong></p>
      <p>{job.weakness} Change the settings and preview again, or confirm.</p>
    </div>
    <CheckField
      label="Send it with these weaker settings"
      hint="Ferry remembers that for this recipe, until it runs with other settings."
      value={!isRefused}
      onchange={(isTicked) => (confirmed = isTicked ? job.weakness : undefined)}
    />
  </div>
{/if}
{#if isAsking}
  <div class="stack panel bad" role="group" aria-label="Before deleting" tabindex="-1" {@attach takeFocus}>
    <div>
      <p><strong>Delete {countCopies(deletions)} from {describePlace(job)}?</strong></p>
      {#if withdraw}
        {@const { names, kinds = [] } = job.preview?.withdrawal ?? {}}
        {#if names}<p>This withdraws {names}{kinds.length > 0 ? `: ${kinds.join(', ')}` : ''}.</p>{/if}
        <p>This cannot be undone. Later jobs leave the withdrawn out, until you lift that under Your data.</p>
      {:else}
        <p>{describeExcess(job)} Check the source first.</p>
      {/if}
    </div>
    <div class="row">
      <button onclick={singleClick(() => (isAsking = false))}>Go back</button>
      {#if progressOfWriting(job).total > 0}
        <button disabled={isDisabled} onclick={singleClick(startWithoutDeleting)}>
          Copy without deleting
        </button>
      {/if}
      <button class="danger" disabled={isDisabled} onclick={singleClick(() => start(deletions))}>
        {withdraw ? 'Confirm withdrawal' : `Delete ${countCopies(deletions)}`}
      </button>
    </div>
  </div>
{:else}
  <div class="row">
    <button
      class:primary={hasWork && !job.preview?.doubled?.length && !watch.missingSignIn}
      disabled={isDisabled || isRefused}
      onclick={singleClick(() => (withdraw || awaitsConfirmation(job) ? (isAsking = true) : start()))}
    >
      {withdraw ? 'Withdraw from the target' : 'Start transfer'}
    </button>
    <button
      disabled={watch.isActing}
      onclick={singleClick(() => watch.act((engine, id) => engine.cancel(id)))}
    >
      Cancel
    </button>
    {#if isOutdated}<span class="hint">The form has changed since. Press Preview again.</span>{/if}
  </div>
{/if}
