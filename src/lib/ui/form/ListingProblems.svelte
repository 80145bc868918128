<script lang="ts">
  import type { FileListing } from './file-listing';
  import { describeFiles } from '../words';

  const { listing }: { listing: FileListing } = $props();
  const { files, unopened, emptyFolders } = $derived(listing);
</script>

{#if unopened.length > 0}
  <div class="alert" role="alert">
    The browser could not open these, so they are not part of the source:
    <p class="names">{unopened.toSorted().join('\n')}</p>
  </div>
{/if}
{#if files.length === 0 && unopened.length === 0}
  <p class="alert" role="alert">
    The browser found no files in {describeFiles(emptyFolders) || 'that folder'}.
  </p>
{:else if emptyFolders.length > 0}
  <p class="hint">The browser found no files in {describeFiles(emptyFolders)}.</p>
{/if}

<style>
  .alert,
  .hint {
    flex-basis: 100%;
    white-space: normal;
  }

  .names {
    max-height: 9rem;
    overflow-y: auto;
    white-space: pre-line;
  }
</style>
