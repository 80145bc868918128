<script lang="ts">
  import type { Undo } from '$lib/engine/job/facts';
  import Counts from '../parts/Counts.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import { countUndo } from './state';
  import type { JobProps } from './job-watch.svelte';
  import OpenedCycles from './OpenedCycles.svelte';

  const { watch, job, undo }: JobProps & { undo: Undo } = $props();
  const { deleted, absent, left, updated, rolledBack = 0, removed = 0, restored = 0 } = $derived(undo);
  const unreached = $derived(watch.isOpen ? 0 : countUndo(undo).open - left);
</script>

<div class="stack panel" role="group" aria-label="What was taken back">
  <Counts
    counts={[
      { label: 'deleted', count: deleted, isAlwaysShown: true },
      { label: 'gone already', count: absent },
      { label: 'rolled back', count: rolledBack, isAlwaysShown: updated > 0 },
      { label: 'put back', count: restored, isAlwaysShown: removed > 0 },
      { label: 'left', count: left, isAlwaysShown: true, isProblem: true },
      { label: 'not reached', count: unreached, isProblem: true },
    ]}
  />
  <p class="hint">A server may keep in its history what this job wrote.</p>
  {#if unreached > 0}
    <p>
      {#if job.state !== 'undone'}The undo was cancelled, and a request that was on its way may have done
        more.{/if}
      Press Undo to go on.
    </p>
  {/if}
  {#if job.state === 'paused' && undo.isUnsearched}
    <div class="row">
      <button {...watch.button((engine, id) => engine.undo(id, 'where-possible'), 'running')}>
        Go on without those types
      </button>
      <span class="hint">
        Only if you know that none of them refers to the job's resources, or that the target refuses to delete
        what is referred to.
      </span>
    </div>
  {/if}
  {#if !watch.isBusy}
    {#if job.state !== 'undone'}<OpenedCycles sweep={undo} remedy="Let the undo finish" />{/if}
    <JobLists {job} group="undo" />
  {/if}
</div>
