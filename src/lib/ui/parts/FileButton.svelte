<script lang="ts">
  interface Props {
    label: string;
    takes: 'file' | 'files' | 'folder';
    /** None means a folder without files. */
    onfiles(files: File[]): void;
  }

  const { label, takes, onfiles }: Props = $props();

  function choose({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = [...(currentTarget.files ?? [])];
    if (files.length > 0 || takes === 'folder') onfiles(files);
    // Otherwise choosing the same file again, after mending it, raises no event.
    currentTarget.value = '';
  }
</script>

<label>
  {label}
  <input type="file" multiple={takes === 'files'} webkitdirectory={takes === 'folder'} onchange={choose} />
</label>

<style>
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
