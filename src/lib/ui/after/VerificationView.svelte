<script lang="ts">
  import type { Verification } from '$lib/engine/job/facts';
  import type { Job } from '$lib/engine/job/job';
  import type { JobWatch } from '../job/job-watch.svelte';
  import Counts from '../parts/Counts.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import SignInPrompt from '../sign-in/SignInPrompt.svelte';
  import { countOf, formatCount } from '../words';

  interface Props {
    watch: JobWatch;
    job: Job;
    verification: Verification;
    onverify(): void;
  }

  const { watch, job, verification, onverify }: Props = $props();
  const { total, counts, dangling, result, error } = $derived(verification);
  const done = $derived(Object.values(counts).reduce((sum, count) => sum + count, 0));
  const tiles = $derived(
    Object.entries(counts).map(([label, count]) => ({
      label,
      count,
      isAlwaysShown: true,
      isProblem: label !== 'same',
    })),
  );

  const verdict = $derived.by(() => {
    if (total === 0) return 'This job wrote nothing, so there is nothing to compare.';
    if (result === 'match') return 'The target holds all that this job wrote, as it was sent.';
    if (counts.different + counts.missing > 0) return 'The target does not hold all of it as it was sent.';
    return counts.unreadable > 0
      ? 'Some of it could not be compared.'
      : 'It is all as it was sent, but not all that it refers to is there.';
  });
</script>

<div
  class="stack panel"
  class:good={result === 'match'}
  class:bad={result === 'mismatch'}
  role="group"
  aria-label="Verification"
>
  {#if verification.isRunning}
    <progress aria-label="Read back" max={total} value={done}></progress>
    <div class="row spread">
      <p>{formatCount(done)} of {countOf(total, 'resource')} read back.</p>
      <button disabled={watch.isActing} onclick={() => watch.act((engine, id) => engine.pause(id))}>
        Stop
      </button>
    </div>
  {:else if result}
    <div role="status">
      <p><strong>{verdict}</strong></p>
      <p class="hint">
        Read back on {new Date(verification.startedAt).toLocaleString()}.
        {#if total > 0 && dangling === 0}All that it refers to is there.{/if}
        {#if job.state !== 'done'}What did not arrive is not part of this.{/if}
      </p>
    </div>
    {#if total > 0}<Counts counts={tiles} />{/if}
    {#key verification.startedAt}<JobLists {job} group="verification" />{/key}
  {:else}
    <p class="alert" role="alert">{error}</p>
    {#if verification.needsSignIn}<SignInPrompt {job} role="target" onsignedin={onverify} />{/if}
  {/if}
</div>
