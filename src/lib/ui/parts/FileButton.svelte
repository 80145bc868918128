<script lang="ts">
  /** An empty list means a folder without files. */
  type Props = { label: string; takes: 'file' | 'files' | 'folder'; onfiles(files: File[]): void };

  const { label, takes, onfiles }: Props = $props();

  function choose({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = [...(currentTarget.files ?? [])];
    if (files.length > 0 || takes === 'folder') onfiles(files);
    // Otherwise choosing the same file again, after mending it, raises no event.
    currentTarget.value = '';
  }
</script>

<label class="button">
  {label}
  <input
    type="file"
    autocomplete="off"
    multiple={takes === 'files'}
    webkitdirectory={takes === 'folder'}
    onchange={choose}
  />
</label>

<style>
  label {
    position: relative;
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
