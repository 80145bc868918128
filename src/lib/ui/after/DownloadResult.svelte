<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../../client/errors';
  import type { Job } from '../../store/records';
  import { callEngine } from '../../worker/bridge';
  import { formatSize } from '../words';

  const { job, savesAtOnce }: { job: Job; savesAtOnce: boolean } = $props();
  let archive = $state.raw<{ url: string; size: number } | null>();
  let error = $state<string>();
  const name = $derived(
    `ferry-${new Date(job.createdAt).toISOString().slice(0, 10)}-${job.id.slice(0, 8)}.zip`,
  );

  let isSaved = false;

  function saveOnce(link: HTMLAnchorElement): void {
    if (savesAtOnce && !isSaved) link.click();
    isSaved = true;
  }

  onMount(() => {
    callEngine((engine) => engine.archive(job.id)).then(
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
    <a href={archive.url} download={name} rel="external" {@attach saveOnce}>
      Save {name}
    </a>
    <span class="hint">
      {formatSize(archive.size)}. Ferry keeps it only until this tab is closed or reloaded.
      {job.download?.layout === 'ndjson' ? '' : 'Post its files in the order of their names.'}
    </span>
  </p>
{:else if archive === null}
  <p class="hint">
    The zip was kept only in the tab that made it. If you did not save it, run the transfer again.
  </p>
{/if}
