<script lang="ts">
  import { callEngine } from '../bridge';
  import { askToPersist, saveFile } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import TextField from '../parts/TextField.svelte';
  import { describeBackup, describeRestored } from './notes';

  const { onrestored }: { onrestored(): void } = $props();
  const [saving, restoring] = [new Task(), new Task()];
  const passphrases = $state({ chosen: '', repeated: '', ofFile: '' });
  let jobs = $state(true);
  let file = $state.raw<File>();

  async function save(): Promise<string[]> {
    const backup = await callEngine((engine) =>
      engine.backUp(passphrases.chosen, passphrases.repeated, { jobs }),
    );
    saveFile(`ferry-${new Date().toISOString().slice(0, 10)}.ferry-backup`, backup.file);
    passphrases.chosen = passphrases.repeated = '';
    return describeBackup(backup);
  }

  async function restore(backup: File | undefined): Promise<string[]> {
    if (!backup) throw new Error('Choose the backup file first.');
    const restored = await callEngine((engine) => engine.restore(backup, passphrases.ofFile));
    passphrases.ofFile = '';
    void askToPersist();
    onrestored();
    return describeRestored(restored);
  }
</script>

<section class="card stack">
  <h2>Backup</h2>
  <p>
    Linkage lives in this browser alone. A backup takes it, its key and the list of the withdrawn to another,
    in a file encrypted with your passphrase. It holds no resources or credentials.
  </p>
  <div class="halves">
    <form class="stack" onsubmit={(event) => (event.preventDefault(), saving.run(save))}>
      <h3 class="ruled">From this browser</h3>
      <TextField
        label="New passphrase"
        hint="At least 8 characters; several words are best. Without it, nobody can open the file."
        isSecret
        bind:value={passphrases.chosen}
      />
      <TextField label="Repeat the passphrase" isSecret bind:value={passphrases.repeated} />
      <CheckField
        label="Include ended jobs"
        hint="They can then be verified, undone and run again elsewhere. They hold their searches and record numbers, and the names of what did not arrive."
        bind:value={jobs}
      />
      <div class="row"><button disabled={saving.isBusy}>Save backup</button></div>
      <TaskResult task={saving} busy="Encrypting…" />
    </form>
    <form class="stack" onsubmit={(event) => (event.preventDefault(), restoring.run(() => restore(file)))}>
      <h3 class="ruled">Into this browser</h3>
      <div class="row">
        <FileButton label="Backup file" takes="file" onfiles={([chosen]) => (file = chosen)} />
        <span class="hint">{file?.name ?? 'None chosen'}</span>
      </div>
      <TextField
        label="Passphrase of the backup"
        hint="A browser without linkage takes over the backup's key. Derived ids, also those in downloads, depend on the key."
        isSecret
        bind:value={passphrases.ofFile}
      />
      <div class="row"><button disabled={restoring.isBusy}>Restore backup</button></div>
      <TaskResult task={restoring} busy="Decrypting…" />
    </form>
  </div>
</section>

<style>
  h3 {
    color: var(--muted);
  }
</style>
