<script lang="ts">
  import type { InputFile } from '../sources/files';
  import DropZone from './DropZone.svelte';
  import { countOf, describeFiles } from './words';

  const { files, onchange }: { files: InputFile[]; onchange(files: InputFile[]): void } = $props();
</script>

<DropZone
  label="Choose files"
  multiple
  isActive={files.length > 0}
  onfiles={(chosen) => onchange(chosen.map((file) => ({ name: file.name, content: file })))}
>
  {#if files.length === 0}
    <span class="hint">or drop FHIR JSON bundles on this page</span>
  {:else}
    <button type="button" onclick={() => onchange([])}>Remove them</button>
    <p>
      <strong>The source is {countOf(files.length, 'file')}:</strong>
      {describeFiles(files.map(({ name }) => name))}
    </p>
  {/if}
</DropZone>

<style>
  p {
    flex-basis: 100%;
  }
</style>
