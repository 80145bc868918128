<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../../client/errors';
  import type { ImportFile } from '../../store/hand-over';
  import { callEngine } from '../../worker/bridge';
  import type { JobWatch } from '../job/job-watch.svelte';
  import { countOf, formatSize } from '../words';

  const { watch, files }: { watch: JobWatch; files: ImportFile[] } = $props();
  let archive = $state.raw<{ url: string; size: number } | null>();
  let error = $state<string>();
  const name = $derived(`ferry-${watch.id.slice(0, 8)}-import.zip`);

  onMount(() => {
    callEngine((engine) => engine.archive(watch.id)).then(
      (blob) => (archive = blob ? { url: URL.createObjectURL(blob), size: blob.size } : null),
      (cause: unknown) => (error = messageOf(cause)),
    );
    return () => archive && URL.revokeObjectURL(archive.url);
  });
</script>

{#if error}
  <p class="alert" role="alert">{error}</p>
{:else if archive}
  <p>
    <a href={archive.url} download={name} rel="external">Save {name}</a>
    <span class="hint">{formatSize(archive.size)}.</span>
  </p>
{:else if archive === null}
  <div class="row">
    <span class="hint">The zip was kept only in the tab that made it.</span>
    <button
      disabled={watch.isActing}
      onclick={() => watch.act((engine, id) => engine.steerHandOver(id, 'rewrite'), 'running')}
    >
      Write the files again
    </button>
  </div>
{/if}
<details>
  <summary>{countOf(files.length, 'NDJSON file')}</summary>
  <ul>
    {#each files as file (file.name)}
      <li>{file.name} <span class="hint">{countOf(file.count, 'resource')}</span></li>
    {/each}
  </ul>
</details>

<style>
  li {
    overflow-wrap: anywhere;
  }
</style>
