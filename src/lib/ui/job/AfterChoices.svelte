<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { Undo, Verification } from '$lib/engine/job/facts';
  import { hasEnded } from '$lib/engine/job/job';
  import { singleClick, takeFocus } from '../parts/browser';
  import CheckField from '../parts/CheckField.svelte';
  import Counts from '../parts/Counts.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import SignInPrompt from '../sign-in/SignInPrompt.svelte';
  import { countOf, formatCount } from '../words';
  import type { JobProps } from './job-watch.svelte';
  import { progressOf } from './progress';

  const TONES = { match: 'good', mismatch: 'bad' };

  const { watch, job, onagain }: JobProps = $props();
  let asked = $state.raw<Undo>();
  let trustsTarget = $state(false);
  const isOver = $derived(hasEnded(job));
  const canUndo = $derived(!job.undo || (isOver && job.undo.deleted + job.undo.absent < job.undo.total));

  function verify(): void {
    asked = undefined;
    void watch.act((engine, id) => engine.verify(id), { verification: undefined });
  }

  function ask(): void {
    trustsTarget = false;
    void watch.act(async (engine, id) => void (asked = await engine.foreseeUndo(id)));
  }

  function undo(): void {
    const foreseen = { state: 'running', undo: asked } as const;
    asked = undefined;
    void watch.act((engine, id) => engine.undo(id, trustsTarget ? 'none' : 'whole'), foreseen);
  }

  function tileOf([label, count]: [string, number]): ComponentProps<typeof Counts>['counts'][number] {
    return { label, count, isAlwaysShown: true, isProblem: label !== 'same' };
  }

  function verdictOf({ total, counts, result }: Verification): string {
    if (total === 0) return 'This job wrote nothing, so there is nothing to compare.';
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
      {@const isNext = job.state === 'done' && !job.verification}
      <button class:primary={isNext} disabled={watch.isTaken} onclick={verify}> Verify </button>
      {#if onagain}<button disabled={watch.isTaken} onclick={onagain}>Run again</button>{/if}
    {/if}
    {#if canUndo && !asked}<button class="last" disabled={watch.isTaken} onclick={ask}>Undo</button>{/if}
  </div>
{/if}
{#if asked}
  {@const count = asked.total - asked.deleted - asked.absent}
  {@const place = [job.servers?.target?.software, job.target].filter(Boolean).join(' at ')}
  {@const kept = `, so the ${countOf(asked.updated, 'resource')} that this job updated will stay as now`}
  <div class="stack panel bad" role="group" aria-label="Before deleting" tabindex="-1" {@attach takeFocus}>
    <div>
      <p><strong>Delete {countOf(count, 'resource')} from {place}?</strong></p>
      <p>
        {count === 0 ? 'This job has created nothing that is left to delete.' : 'This job created them.'}
        {#if job.state === 'paused'}It ends here, and what was on its way when it stopped is deleted too.{/if}
        Ferry leaves what has been edited since, and what something else now refers to.
      </p>
      <p>Updates are not rolled back{asked.updated > 0 ? kept : ''}.</p>
    </div>
    {#if count > 0}
      <CheckField
        label="Rely on the target to protect what is referred to"
        hint="Otherwise Ferry reads all that was written to the target since this job began, which is slow on a busy server. Many servers protect nothing, and HAPI overlooks references in extensions."
        bind:value={trustsTarget}
      />
    {/if}
    <div class="row">
      <button onclick={() => (asked = undefined)}>Keep them</button>
      <button class="danger" onclick={singleClick(undo)}>Confirm undo</button>
    </div>
  </div>
{/if}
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
          {#if total > 0 && dangling === 0}All that it refers to is there.{/if}
          {#if job.state !== 'done'}What did not arrive is not part of this.{/if}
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
