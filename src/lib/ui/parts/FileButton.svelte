<script lang="ts">
  interface Props {
    label: string;
    takes: 'file' | 'files' | 'folder';
    /** An empty list means a folder without files. */
    onfiles(files: File[]): void;
    /** Gets files in place of `onfiles`, where the browser has a dialog that gives handles. */
    onhandles?(handles: FileSystemHandle[]): void;
  }

  type Dialogs = { showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemHandle[]> };

  const { label, takes, onfiles, onhandles }: Props = $props();

  function pickHandles(event: MouseEvent & { currentTarget: HTMLInputElement }): void {
    const input = event.currentTarget;
    const picked = onhandles && (window as Dialogs).showOpenFilePicker?.({ multiple: input.multiple });
    if (!picked) return;
    event.preventDefault();
    picked.then(onhandles, ({ name, message }: DOMException) => {
      // A policy or another site's frame may forbid that dialog, and a script that drives the browser answers only the plain one.
      if (name !== 'AbortError' || /intercepted/i.test(message)) input.showPicker();
    });
  }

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
    onclick={pickHandles}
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
