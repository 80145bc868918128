<script lang="ts">
  import { callEngine } from '../bridge';
  import { askToPersist } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import TextField from '../parts/TextField.svelte';
  import { describeRestored } from './notes';

  const { onchange }: { onchange(): void } = $props();

  const task = new Task();
  let file = $state.raw<File>();
  let passphrase = $state('');

  async function restore(): Promise<string[]> {
    const chosen = file;
    if (!chosen) throw new Error('Choose the backup file first.');
    const restored = await callEngine((engine) => engine.restore(chosen, passphrase));
    passphrase = '';
    void askToPersist();
    onchange();
    return describeRestored(restored);
  }
</script>

<form class="stack" onsubmit={(event) => (event.preventDefault(), task.run(restore))}>
  <h3>Into this browser</h3>
  <div class="row">
    <FileButton label="Backup file" takes="file" onfiles={([chosen]) => (file = chosen)} />
    <span class="hint">{file?.name ?? 'None chosen'}</span>
  </div>
  <TextField
    label="Passphrase of the backup"
    hint="A browser without linkage takes over the backup's key. Derived ids, also those in downloads, depend on the key."
    isSecret
    value={passphrase}
    onchange={(value) => (passphrase = value)}
  />
  <div class="row"><button disabled={task.isBusy}>Restore backup</button></div>
  <TaskResult {task} busy="Decrypting…" />
</form>
