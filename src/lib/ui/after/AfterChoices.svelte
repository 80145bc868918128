<script lang="ts">
  import type { Undo } from '$lib/engine/job/facts';
  import type { Job } from '$lib/engine/job/job';
  import type { JobWatch } from '../job/job-watch.svelte';
  import UndoQuestion from './UndoQuestion.svelte';
  import VerificationView from './VerificationView.svelte';

  const { watch, job, onagain }: { watch: JobWatch; job: Job; onagain?(): void } = $props();
  let asked = $state.raw<Undo>();
  const hasEnded = $derived(job.state !== 'paused');
  const canUndo = $derived(!job.undo || (hasEnded && job.undo.deleted + job.undo.absent < job.undo.total));

  function verify(): void {
    asked = undefined;
    void watch.act((engine, id) => engine.verify(id), { verification: undefined });
  }

  function ask(): void {
    void watch.act(async (engine, id) => void (asked = await engine.foreseeUndo(id)));
  }

  function undo(trustsTarget: boolean): void {
    const foreseen = { state: 'running', undo: asked, verification: undefined, error: undefined } as const;
    asked = undefined;
    void watch.act((engine, id) => engine.undo(id, trustsTarget ? 'none' : 'whole'), foreseen);
  }
</script>

{#if hasEnded || canUndo}
  <div class="row">
    {#if hasEnded}
      <button
        class:primary={job.state === 'done' && !job.verification}
        disabled={watch.isTaken}
        onclick={verify}
      >
        Verify
      </button>
      {#if onagain}<button disabled={watch.isTaken} onclick={onagain}>Run again</button>{/if}
    {/if}
    {#if canUndo && !asked}<button class="last" disabled={watch.isTaken} onclick={ask}>Undo</button>{/if}
  </div>
{/if}
{#if asked}<UndoQuestion {job} undo={asked} onconfirm={undo} onclose={() => (asked = undefined)} />{/if}
{#if job.verification}<VerificationView
    {watch}
    {job}
    verification={job.verification}
    onverify={verify}
  />{/if}
