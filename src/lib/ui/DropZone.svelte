<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    multiple?: boolean;
    isActive?: boolean;
    /** Files that were chosen here, or dropped anywhere on the page. */
    onfiles(files: File[]): void;
    children: Snippet;
  }

  const { label, multiple = false, isActive = false, onfiles, children }: Props = $props();
  let isDragging = $state(false);

  function take(list: FileList | null | undefined): void {
    if (list?.length) onfiles([...list]);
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

<div class="zone row" class:active={isDragging || isActive}>
  <label>
    {label}
    <input type="file" {multiple} onchange={choose} />
  </label>
  {@render children()}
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
</style>
