<script lang="ts">
  import { hasReachedTarget, type JobState } from '$lib/engine/job/job';
  import { singleClick } from '../parts/browser';
  import { isDeleting, isPausedForFolder } from './state';
  import type { JobProps } from './job-watch.svelte';

  type Command = 'resume' | 'pause' | 'cancel';

  const { watch, job, isOutdated }: JobProps = $props();

  const main = $derived.by((): { label: string; command: Command; leadsTo?: JobState } => {
    if (watch.isBusy) return { label: 'Pause', command: 'pause' };
    return { label: 'Resume', command: 'resume', leadsTo: job.step === 'write' ? 'running' : 'collecting' };
  });

  const hint = $derived.by(() => {
    if (job.undo) return 'Cancelling leaves what has not been taken back yet.';
    if (isDeleting(job)) return 'Cancelling leaves what has not been deleted yet.';
    if (job.retryQueue)
      return 'Cancelling ends this retry, and keeps your corrections and what has not arrived.';
    if (isOutdated) return 'Changes to the form do not apply to this job.';
    return hasReachedTarget(job) ? 'Cancelling leaves what has been written on the target.' : '';
  });

  function press(command: Command, leadsTo?: JobState): void {
    void watch.act((engine, id) => engine[command](id), leadsTo);
  }
</script>

<div class="row">
  {#if !isPausedForFolder(job)}
    <button
      class:primary={main.command !== 'pause'}
      disabled={watch.isActing}
      onclick={singleClick(() => press(main.command, main.leadsTo))}
    >
      {main.label}
    </button>
  {/if}
  {#if !job.task?.ending || !watch.isBusy}
    <button disabled={watch.isActing} onclick={singleClick(() => press('cancel'))}>Cancel</button>
  {/if}
  {#if hint}<span class="hint">{hint}</span>{/if}
</div>
