<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { Job } from '$lib/engine/job/job';
  import { formatRate } from '../report/figures';
  import { countOf, formatCount } from '../words';
  import { describeTimeLeft, rateOf, withReading, type Reading } from './pace';
  import { progressOf } from './progress';
  import { explainResuming, explainWait } from './waiting';

  const TICK_MS = 1000;

  const { job }: { job: Job } = $props();
  const { done, total } = $derived(progressOf(job));
  const isPaused = $derived(job.state === 'paused');
  let isOnline = $state(true);
  let now = $state(Date.now());
  let readings = $state.raw<Reading[]>([]);

  $effect(() => {
    const at = (now = Date.now());
    readings = isPaused
      ? []
      : withReading(
          untrack(() => readings),
          { at, done },
        );
  });
  onMount(() => {
    const timer = setInterval(() => (now = Date.now()), TICK_MS);
    return () => clearInterval(timer);
  });

  const rate = $derived(done === total || job.step === 'plan' ? undefined : rateOf(readings, now));
  const stalledMs = $derived(now - (readings.at(-1)?.at ?? now));
  const wait = $derived(isPaused ? undefined : explainWait(job, { now, isOnline, stalledMs }));
</script>

<svelte:window bind:online={isOnline} />

<div class="stack tight">
  {#if !isPaused}<p><strong>{job.activity ?? 'Starting'}…</strong></p>{/if}
  {#if total !== undefined}
    <progress aria-label="Progress" max={total} value={done}></progress>
  {:else if !isPaused}
    <progress aria-label="Progress"></progress>
  {/if}
  <div class="row spread figures">
    <p>
      {total === undefined
        ? `${countOf(done, 'resource')} collected.`
        : `${formatCount(done)} of ${countOf(total, 'resource')}.`}
      {#if isPaused}<span class="hint">{explainResuming(job)}</span>{/if}
    </p>
    {#if rate}
      <p class="hint">
        {formatRate(rate)} per second{total ? `, ${describeTimeLeft((total - done) / rate)} left` : ''}
      </p>
    {/if}
  </div>
  {#if wait}<p class="note warn">{wait}</p>{/if}
  <!-- Without its seconds, which would be read out one by one. -->
  <p class="spoken" aria-live="polite">{wait ? 'The job is waiting.' : ''}</p>
</div>

<style>
  .figures {
    font-variant-numeric: tabular-nums;
  }
</style>
