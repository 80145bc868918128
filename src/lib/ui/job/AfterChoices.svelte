<script lang="ts">
  import type { Undo, Verification } from '$lib/engine/job/facts';
  import { hasEnded } from '$lib/engine/job/job';
  import Counts from '../parts/Counts.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import SignInPrompt from '../sign-in/SignInPrompt.svelte';
  import { countOf, formatCount, type Count } from '../words';
  import { countUndo } from './state';
  import type { JobProps } from './job-watch.svelte';
  import { progressOf } from './progress';
  import UndoQuestion from './UndoQuestion.svelte';

  const TONES = { match: 'good', mismatch: 'bad' };

  const { watch, job, onagain }: JobProps = $props();
  let asked = $state.raw<Undo>();
  const isOver = $derived(hasEnded(job));
  const isUndone = $derived(job.state === 'undone');
  const canUndo = $derived(!job.recipe.withdraw && (!job.undo || (isOver && countUndo(job.undo).open > 0)));

  function verify(): void {
    asked = undefined;
    void watch.act((engine, id) => engine.verify(id), { verification: undefined });
  }

  function ask(): void {
    void watch.act(async (engine, id) => void (asked = await engine.foreseeUndo(id)));
  }

  function tileOf([label, count]: [string, number]): Count {
    return {
      label: label === 'same' && isUndone ? 'taken back' : label,
      count,
      isAlwaysShown: true,
      isProblem: label !== 'same',
    };
  }

  function verdictOf({ total, counts, result }: Verification): string {
    if (total === 0) return 'This job wrote nothing, so there is nothing to compare.';
    if (isUndone && counts.different + counts.missing > 0)
      return 'The target is not as it was before this job.';
    if (isUndone && result === 'match') return 'All that this job did on the target is taken back.';
    if (job.removal?.deleted && counts.unreadable === 0)
      return counts.same === total
        ? `The target is as this job left it, and what it deleted is gone.`
        : 'The target is no longer as this job left it.';
    if (result === 'match') return 'The target holds all that this job wrote, as it was sent.';
    if (counts.different + counts.missing > 0) return 'The target does not hold all of it as it was sent.';
    return counts.unreadable > 0
      ? 'Some of it could not be compared.'
      : 'It is all as it was sent, but not all that it refers to is there.';
  }
</script>

{#if isOver || canUndo}
  <div class="row">
    {#if isOver}
      {@const needsPreview =
        job.state === 'done-with-errors' && Boolean(job.findings.conflict ?? job.removal?.left)}
      {@const isNext = job.state === 'done' && !job.verification}
      <button class:primary={isNext} disabled={watch.isTaken} onclick={verify}> Verify </button>
      {#if onagain}<button class:primary={needsPreview} disabled={watch.isTaken} onclick={onagain}>
          Run again
        </button>{/if}
    {/if}
    {#if canUndo && !asked}<button class="last" disabled={watch.isTaken} onclick={ask}>Undo</button>{/if}
  </div>
{/if}
{#if asked}<UndoQuestion {watch} {job} foreseen={asked} onclose={() => (asked = undefined)} />{/if}
{#if job.verification}
  {@const { verification } = job}
  {@const { total, counts, dangling, result, error } = verification}
  <div class="stack panel {result && TONES[result]}" role="group" aria-label="Verification">
    {#if verification.isRunning}
      {@const { done } = progressOf(job)}
      <progress aria-label="Read back" max={total} value={done}></progress>
      <div class="row spread">
        <p>{formatCount(done)} of {countOf(total, 'resource')} read back.</p>
        <button disabled={watch.isActing} onclick={() => watch.act((engine, id) => engine.pause(id))}>
          Stop
        </button>
      </div>
    {:else if result}
      <div role="status">
        <p><strong>{verdictOf(verification)}</strong></p>
        <p class="hint">
          Read back on {new Date(verification.startedAt).toLocaleString()}.
          {#if total > 0 && dangling === 0 && !job.recipe.withdraw && !isUndone}All that it refers to is
            there.{/if}
          {#if isUndone ? job.tally.unknown > 0 : job.state !== 'done'}What did not arrive is not part of
            this.{/if}
        </p>
      </div>
      {#if total > 0}<Counts counts={Object.entries(counts).map(tileOf)} />{/if}
      {#key verification.startedAt}<JobLists {job} group="verification" />{/key}
    {:else}
      <p class="alert" role="alert">{error}</p>
      {#if verification.needsSignIn}<SignInPrompt {job} role="target" onsignedin={verify} />{/if}
    {/if}
  </div>
{/if}
