<script lang="ts">
  import type { Capabilities } from '../client/server';
  import type { Job } from '../store/records';
  import { describeSource, formatCount } from './words';

  const { job }: { job: Job } = $props();
</script>

{#snippet about(server: Capabilities | undefined)}
  {#if server}<span class="hint">
      {[server.software, `FHIR ${server.release}`].filter(Boolean).join(', ')}
    </span>{/if}
{/snippet}

<dl>
  <dt>Source</dt>
  <dd>
    {describeSource(job.source)}
    {@render about(job.servers?.source)}
    {#if job.source.kind === 'server'}<code>{job.source.query}</code>{/if}
  </dd>
  {#if job.options.limit !== undefined}
    <dt>Limit</dt>
    <dd>The first {formatCount(job.options.limit)}, and what they refer to</dd>
  {/if}
  <dt>Target</dt>
  <dd>{job.target} {@render about(job.servers?.target)}</dd>
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 0.25rem 1rem;
    margin: 0;
  }

  dt {
    color: var(--muted);
  }

  dd {
    margin: 0;
  }

  code {
    display: block;
    max-height: 6rem;
    overflow-y: auto;
    white-space: pre-line;
  }
</style>
