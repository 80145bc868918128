<script lang="ts">
  import type { Capabilities } from '$lib/client/server';
  import { releaseOfJob, type Job } from '$lib/engine/job/job';
  import Scroller from '../parts/Scroller.svelte';
  import { countFiles, describeFiles, describeTarget } from '../words';

  const { job }: { job: Job } = $props();
</script>

{#snippet about(server: Pick<Capabilities, 'software' | 'release'> | undefined)}
  {#if server}<p class="hint">
      {[server.software, `FHIR ${server.release}`].filter(Boolean).join(', ')}
    </p>{/if}
{/snippet}

<dl>
  <div>
    <dt>Source</dt>
    <dd>
      {#if !job.recipe.source.files}
        <strong>{job.recipe.source.url}</strong>
        {@render about(job.servers?.source)}
        <Scroller height="5rem"><code>{job.recipe.source.search.join('\n')}</code></Scroller>
      {:else}
        <strong>{countFiles(job)}</strong>
        <p class="hint">{describeFiles(job.recipe.source.files)}</p>
      {/if}
    </dd>
  </div>
  <div>
    <dt>Target</dt>
    <dd>
      <strong>{describeTarget(job)}</strong>
      {@render about(
        job.servers?.target ??
          (job.recipe.target.layout && { release: releaseOfJob(job) ?? job.recipe.target.release }),
      )}
    </dd>
  </div>
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    gap: var(--space-3) var(--space-5);
    margin: 0;
    padding: var(--space-3) min(var(--space-4), var(--inset));
    border-radius: var(--radius);
    background: var(--page);
  }

  dt {
    color: var(--muted);
    font-size: var(--size-small);
  }

  dd {
    margin: 0;
  }

  code {
    display: block;
    white-space: pre-line;
  }
</style>
