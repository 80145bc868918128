<script lang="ts">
  import { callEngine } from '../bridge';
  import { saveFile } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import TextField from '../parts/TextField.svelte';
  import { describeBackup } from './notes';

  const task = new Task();
  let passphrase = $state('');
  let repeated = $state('');
  let jobs = $state(true);

  async function save(): Promise<string[]> {
    const backup = await callEngine((engine) => engine.backUp(passphrase, repeated, { jobs }));
    saveFile(`ferry-${new Date().toISOString().slice(0, 10)}.ferry-backup`, backup.file);
    passphrase = repeated = '';
    return describeBackup(backup);
  }
</script>

<form class="stack" onsubmit={(event) => (event.preventDefault(), task.run(save))}>
  <h3>From this browser</h3>
  <TextField
    label="New passphrase"
    hint="At least 8 characters; several words are best. Without it, nobody can open the file."
    isSecret
    value={passphrase}
    onchange={(value) => (passphrase = value)}
  />
  <TextField
    label="Repeat the passphrase"
    isSecret
    value={repeated}
    onchange={(value) => (repeated = value)}
  />
  <CheckField
    label="Include ended jobs"
    hint="They can then be verified, undone and run again elsewhere. They hold their searches, and the names of what did not arrive."
    checked={jobs}
    onchange={(checked) => (jobs = checked)}
  />
  <div class="row"><button disabled={task.isBusy}>Save backup</button></div>
  <TaskResult {task} busy="Encrypting…" />
</form>
