<script lang="ts">
  import type { Job } from '../store/records';
  import type { JobWatch } from './job-watch.svelte';

  const { watch, job, isOutdated }: { watch: JobWatch; job: Job; isOutdated: boolean } = $props();
  const resumedState = $derived(job.step === 'write' ? 'running' : 'collecting');
</script>

{#if watch.isBusy || job.state === 'planned' || job.state === 'paused'}
  <div class="row">
    {#if job.state === 'planned'}
      <button
        class="primary"
        disabled={watch.isActing || isOutdated}
        onclick={() => watch.act((engine, id) => engine.start(id), 'running')}
      >
        Start transfer
      </button>
    {:else if job.state === 'paused'}
      <button
        class="primary"
        disabled={watch.isActing}
        onclick={() => watch.act((engine, id) => engine.resume(id), resumedState)}
      >
        Resume
      </button>
    {:else}
      <button disabled={watch.isActing} onclick={() => watch.act((engine, id) => engine.pause(id))}>
        Pause
      </button>
    {/if}
    <button disabled={watch.isActing} onclick={() => watch.act((engine, id) => engine.cancel(id))}>
      Cancel job
    </button>
    {#if job.state === 'planned' && isOutdated}
      <span class="hint">The form has changed since. Press Preview again.</span>
    {:else if job.step === 'write'}
      <span class="hint">Cancelling leaves what has been written on the target.</span>
    {/if}
  </div>
{/if}
