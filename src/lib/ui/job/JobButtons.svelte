<script lang="ts">
  import type { Job, JobState } from '$lib/engine/job/job';
  import { awaitsFolder } from '../import/state';
  import { askToPersist } from '../storage/persistence';
  import type { JobWatch } from './job-watch.svelte';

  type Command = 'start' | 'resume' | 'pause' | 'cancel';

  const { watch, job, isOutdated }: { watch: JobWatch; job: Job; isOutdated: boolean } = $props();

  const main = $derived.by((): { label: string; command: Command; leadsTo?: JobState } => {
    if (watch.isBusy) return { label: 'Pause', command: 'pause' };
    if (job.state === 'planned') return { label: 'Start transfer', command: 'start', leadsTo: 'running' };
    return { label: 'Resume', command: 'resume', leadsTo: job.step === 'write' ? 'running' : 'collecting' };
  });

  const hint = $derived.by(() => {
    if (job.undo) return 'Cancelling leaves what has not been deleted yet.';
    if (job.retryQueue)
      return 'Cancelling ends this retry, and keeps your corrections and what has not arrived.';
    if (isOutdated && job.state === 'planned') return 'The form has changed since. Press Preview again.';
    if (isOutdated) return 'Changes to the form do not apply to this job.';
    return job.step === 'write' && job.target !== ''
      ? 'Cancelling leaves what has been written on the target.'
      : '';
  });

  function press({ detail: clicks }: MouseEvent, command: Command, leadsTo?: JobState): void {
    if (command === 'start') void askToPersist();
    // The second half of a double click would land on whatever button has appeared in the meantime.
    if (clicks <= 1) void watch.act((engine, id) => engine[command](id), leadsTo);
  }
</script>

<div class="row">
  {#if !awaitsFolder(job)}
    <button
      class:primary={main.command !== 'pause'}
      disabled={watch.isActing || (isOutdated && main.command === 'start')}
      onclick={(event) => press(event, main.command, main.leadsTo)}
    >
      {main.label}
    </button>
  {/if}
  {#if !job.task?.ending || !watch.isBusy}
    <button disabled={watch.isActing} onclick={(event) => press(event, 'cancel')}>Cancel</button>
  {/if}
  {#if hint}<span class="hint">{hint}</span>{/if}
</div>
