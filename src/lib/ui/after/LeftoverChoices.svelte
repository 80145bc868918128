<script lang="ts">
  import { canRetry } from '$lib/engine/job/job';
  import type { Job } from '$lib/engine/job/job';
  import SettleChoice from '../import/SettleChoice.svelte';
  import type { JobWatch } from '../job/job-watch.svelte';
  import { countOf } from '../words';

  const { watch, job }: { watch: JobWatch; job: Job } = $props();
  const { refused, incomplete, unknown } = $derived(job.tally);
</script>

{#if job.inFlight}
  <div class="row">
    <button disabled={watch.isTaken} onclick={() => watch.act((engine, id) => engine.findOut(id), 'running')}>
      Find out what arrived
    </button>
    <span class="hint">Once the target answers again. This writes none of the job's resources.</span>
  </div>
{/if}

{#if unknown > 0 && job.handOver}
  <SettleChoice {watch} {unknown} />
{:else if unknown > 0}
  <div class="row">
    <button disabled={watch.isTaken} onclick={() => watch.act((engine, id) => engine.dismissUnknown(id))}>
      The target has none of the unknown
    </button>
    <span class="hint">
      First look for the {countOf(unknown, 'resource')} on the target, and delete what you find.
    </span>
  </div>
{/if}

{#if canRetry(job)}
  <div class="row">
    {#if refused + incomplete > 0 || unknown === 0}
      <button
        class="primary"
        disabled={watch.isTaken}
        onclick={() => watch.act((engine, id) => engine.retry(id), 'running')}
      >
        Retry refused
      </button>
    {/if}
    <span class="hint">This browser keeps the content of what did not arrive, so that you can retry it.</span>
    <button
      class="last"
      disabled={watch.isTaken}
      onclick={() => watch.act((engine, id) => engine.discardRetryQueue(id))}
    >
      Discard it
    </button>
  </div>
{:else if !job.isNameless && unknown === 0}
  <div class="row">
    <span class="hint">This browser keeps the source's names of what had a problem, and the reasons.</span>
    <button
      class="last"
      disabled={watch.isTaken}
      onclick={() => watch.act((engine, id) => engine.eraseNames(id))}
    >
      Erase the names
    </button>
  </div>
{/if}
