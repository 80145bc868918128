<script lang="ts">
  import type { Job } from '../../store/records';
  import { countOf, formatCount, progressOf, progressOfUndo } from '../words';

  const { job, hasStarted }: { job: Job; hasStarted: boolean } = $props();
  const { done, total } = $derived(job.undo ? progressOfUndo(job.undo) : progressOf(job));
  const isPaused = $derived(job.state === 'paused');
  const retryAt = $derived(!isPaused && (job.waitsUntil ?? 0) > Date.now() ? job.waitsUntil : undefined);
  let isOnline = $state(true);
</script>

<svelte:window bind:online={isOnline} />

<div>
  {#if hasStarted}
    <progress aria-label="Progress" max={total} value={done}></progress>
  {:else if !isPaused}
    <progress aria-label="Progress"></progress>
  {/if}
  <p>
    {hasStarted
      ? `${formatCount(done)} of ${countOf(total, 'resource')}.`
      : `${countOf(job.collected, 'resource')} collected.`}
    <span class="hint">
      {#if isPaused && job.ending}
        Resuming only clears up and ends the job.
      {:else if isPaused && job.download && hasStarted}
        Resuming writes the zip from the beginning.
      {:else if isPaused && job.signIn && job.step === 'collect'}
        Resuming goes on from here, unless the page was reloaded or closed.
      {:else if isPaused && job.exports}
        Resuming goes on with the same export, and reads its files from the beginning.
      {:else if isPaused}
        {job.step === 'collect' ? 'Resuming collects from the beginning.' : 'Resuming goes on from here.'}
      {:else if !isOnline && (job.servers?.source || !job.download)}
        This computer is offline. The job goes on when it is back.
      {:else if retryAt}
        A server is busy or away. Trying again at {new Date(retryAt).toLocaleTimeString()}.
      {:else if job.activity}
        {job.activity}…
      {/if}
    </span>
  </p>
</div>
