<script lang="ts">
  import type { InputFile } from '../sources/files';
  import { countOf, describeFiles } from './words';

  const { files, onchange }: { files: InputFile[]; onchange(files: InputFile[]): void } = $props();
  let isDragging = $state(false);

  function take(list: FileList | null | undefined): void {
    if (list?.length) onchange([...list].map((file) => ({ name: file.name, content: file })));
  }

  function choose({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    take(currentTarget.files);
    // Otherwise choosing the same file again, after mending it, raises no event.
    currentTarget.value = '';
  }

  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // The browser would open a dropped file in place of the page.
    event.preventDefault();
    isDragging = event.type === 'dragover';
    if (event.type === 'drop') take(event.dataTransfer.files);
  }
</script>

<svelte:window ondragover={drag} ondragleave={drag} ondrop={drag} />

<div class="zone row" class:active={isDragging || files.length > 0}>
  <label>
    Choose files
    <input type="file" multiple onchange={choose} />
  </label>
  {#if files.length === 0}
    <span class="hint">or drop FHIR JSON bundles on this page</span>
  {:else}
    <button type="button" onclick={() => onchange([])}>Remove them</button>
    <p>
      <strong>The source is {countOf(files.length, 'file')}:</strong>
      {describeFiles(files.map(({ name }) => name))}
    </p>
  {/if}
</div>

<style>
  .zone {
    padding: 0.9rem;
    border: 2px dashed var(--line);
    border-radius: 8px;
  }

  .active {
    border-color: var(--accent);
  }

  label {
    position: relative;
    padding: 0.45rem 1rem;
    border: 1px solid var(--line);
    border-radius: 6px;
    color: var(--accent);
    font-weight: 600;
  }

  label:focus-within {
    outline: 2px solid var(--accent);
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    opacity: 0;
    cursor: pointer;
  }

  p {
    flex-basis: 100%;
  }
</style>
