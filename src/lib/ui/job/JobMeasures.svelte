<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Latency, Performance, Requests } from '$lib/engine/report/performance';
  import { Latest } from '../parts/calls.svelte';
  import { countOf, formatCount, formatRate, formatSize } from '../words';

  const { job }: { job: Job } = $props();

  /** An error is not shown: the job's view already tells of a worker or a storage that fails. */
  const figures = new Latest((engine) => engine.performance(job.id), { inputs: () => job });

  function formatDuration(milliseconds: number): string {
    if (Math.round(milliseconds) < 1000) return `${Math.round(milliseconds)} ms`;
    const seconds = Math.round(milliseconds / 1000);
    if (seconds < 60) return `${(milliseconds / 1000).toFixed(1)} s`;
    if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
    const minutes = Math.round(seconds / 60);
    return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  }

  function describeLatency({ p50, p95, max }: Latency): string {
    return `median ${formatDuration(p50)}, p95 ${formatDuration(p95)}, longest ${formatDuration(max)}`;
  }

  /** Such as `12 × 200, 1 × 429, 2 with no answer`. */
  function describeStatuses({ statuses, unanswered }: Requests): string {
    const silent = Object.values(unanswered).reduce((sum, count) => sum + count, 0);
    const parts = Object.entries(statuses).map(([status, count]) => `${formatCount(count)} × ${status}`);
    return [...parts, ...(silent > 0 ? [`${formatCount(silent)} with no answer`] : [])].join(', ');
  }
</script>

{#if figures.value}{@render measures(figures.value)}{/if}

{#snippet measures({ time, requests: byServer }: Performance)}
  {#if time}
    <dl class="facts">
      <dt>Time at work</dt>
      <dd>
        {formatDuration(time.totalMs)}
        <span class="hint">
          ({formatDuration(time.preparingMs)} to collect and plan, {formatDuration(time.writingMs)} to write)
        </span>
      </dd>
      {#if time.resourcesPerSecond !== null}
        <dt>Rate</dt>
        <dd>{formatRate(time.resourcesPerSecond)} resources per second of writing</dd>
      {/if}
      {#each Object.entries(byServer) as [role, requests] (role)}
        {#if requests}
          <dt>To the {role}</dt>
          <dd>
            {countOf(requests.count, 'request')}
            <span class="hint">({describeStatuses(requests)})</span>
            <p class="hint">
              {formatSize(requests.bytesSent)} sent, {formatSize(requests.bytesReceived)} received.
              {#if requests.latencyMs}Latency: {describeLatency(requests.latencyMs)}.{/if}
            </p>
          </dd>
        {/if}
      {/each}
    </dl>
  {:else}
    <p class="hint">This job's time and requests were not measured.</p>
  {/if}
{/snippet}
