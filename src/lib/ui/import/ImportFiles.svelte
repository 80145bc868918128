<script lang="ts">
  import type { ImportFile } from '$lib/engine/job/facts';
  import ArchiveLink from '../after/ArchiveLink.svelte';
  import type { JobWatch } from '../job/job-watch.svelte';
  import { countOf } from '../words';

  const { watch, files }: { watch: JobWatch; files: ImportFile[] } = $props();
</script>

<div class="stack tight">
  <ArchiveLink jobId={watch.id} name="ferry-{watch.id.slice(0, 8)}-import.zip">
    {#snippet gone()}
      <div class="row">
        <span class="hint">The zip was kept only in the tab that made it.</span>
        <button
          disabled={watch.isActing}
          onclick={() => watch.act((engine, id) => engine.steerHandOver(id, 'rewrite'), 'running')}
        >
          Write the files again
        </button>
      </div>
    {/snippet}
  </ArchiveLink>
  <details>
    <summary>{countOf(files.length, 'NDJSON file')}</summary>
    <ul>
      {#each files as file (file.name)}
        <li>{file.name} <span class="hint">{countOf(file.count, 'resource')}</span></li>
      {/each}
    </ul>
  </details>
</div>
