<script lang="ts">
  import type { Performance } from '$lib/engine/report/performance';
  import { countOf, formatSize } from '../words';
  import { describeLatency, describeStatuses, formatDuration, formatRate } from './figures';

  const { time, requests: byServer }: Performance = $props();
</script>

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
