<script lang="ts">
  import type { Undo } from '$lib/engine/job/facts';
  import type { Job } from '$lib/engine/job/job';
  import type { JobWatch } from '../job/job-watch.svelte';
  import Counts from '../parts/Counts.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import { countOf } from '../words';

  const { watch, job, undo }: { watch: JobWatch; job: Job; undo: Undo } = $props();
  const { total, deleted, absent, left, updated } = $derived(undo);
  const unreached = $derived(watch.isOpen ? 0 : total - deleted - absent - left);
  const counts = $derived([
    { label: 'deleted', count: deleted, isAlwaysShown: true },
    { label: 'gone already', count: absent },
    { label: 'left', count: left, isAlwaysShown: true, isProblem: true },
    {
      label: 'not reached',
      count: unreached,
      isProblem: true,
    },
  ]);
</script>

<div class="stack panel" role="group" aria-label="What was taken back">
  <Counts {counts} />
  <p class="hint">
    Updates are not rolled back{updated > 0
      ? `: what this job updated (${countOf(updated, 'resource')}) stays as it is`
      : ''}. A server may keep what was deleted in its history.
  </p>
  {#if unreached > 0}
    <p>
      The undo was cancelled, and a request that was on its way may have deleted more. Press Undo to go on.
    </p>
  {/if}
  {#if job.state === 'paused' && undo.isUnsearched}
    <div class="row">
      <button
        disabled={watch.isActing}
        onclick={() => watch.act((engine, id) => engine.undo(id, 'where-possible'), 'running')}
      >
        Go on without those types
      </button>
      <span class="hint">
        Only if you know that none of them refers to the job's resources, or that the target refuses to delete
        what is referred to.
      </span>
    </div>
  {/if}
  {#if undo.opened && !watch.isBusy && job.state !== 'undone'}
    <p class="alert" role="alert">
      To delete a cycle, Ferry has taken links out of {countOf(undo.opened, 'resource')} on the target. Let the
      undo finish, so that each is deleted or gets them back.
    </p>
  {/if}
  {#if !watch.isBusy}<JobLists {job} group="undo" />{/if}
</div>
