<script lang="ts">
  import RowButton from '../parts/RowButton.svelte';
  import { formatCount, formatSize } from '../words';
  import type { ChosenFile } from './file-set';

  const STEP = 100;

  const { files, onremove }: { files: ChosenFile[]; onremove(file: ChosenFile): void } = $props();
  let isOpen = $state(false);
  let shown = $state(STEP);
  let summary: HTMLElement;

  function remove(file: ChosenFile): void {
    // The button goes with its file.
    summary.focus();
    onremove(file);
  }
</script>

<details class="wide" bind:open={isOpen}>
  <summary bind:this={summary}>Show or remove single files</summary>
  {#if isOpen}
    <ul class="scrolls">
      {#each files.slice(0, shown) as file (file.name)}
        <li class="line">
          <span class="grows">{file.name}</span>
          <span class="hint">{formatSize(file.content.size)}</span>
          <RowButton subject={file.name} onclick={() => remove(file)} />
        </li>
      {/each}
    </ul>
    {#if files.length > shown}
      <button type="button" class="small" onclick={() => (shown *= 10)}>
        Show more of the other {formatCount(files.length - shown)}
      </button>
    {/if}
  {/if}
</details>

<style>
  ul {
    max-height: 14rem;
    margin: var(--space-2) 0;
    padding: var(--space-1);
  }

  li > :global(:not(.grows)) {
    flex: none;
  }

  li {
    padding-block: var(--space-1);
  }
</style>
