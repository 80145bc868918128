<script lang="ts">
  import { forgetInEveryTab } from '$lib/auth/keyring.svelte';
  import { callEngine } from '../bridge';
  import { singleClick } from '../parts/browser';
  import { Refreshed, Task } from '../parts/calls.svelte';
  import Confirmation from '../parts/Confirmation.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import { countOf, formatSize } from '../words';
  import Backups from './Backups.svelte';
  import { describeClearing, persistence } from './persistence.svelte';
  import WindowNote from './WindowNote.svelte';

  const FORGETTING = {
    label: 'Forget everything',
    question: 'Forget everything in this browser?',
    yes: 'Yes, forget it all',
    busy: "Forgetting… If this takes long, close Ferry's other tabs.",
  };

  const REWRITING =
    "The browser now rewrites its old files, so leave this page open for a minute. To be sure, also clear this site's data in the browser's settings.";

  const storage = new Refreshed(() => callEngine((engine) => engine.storageOverview()));
  const { value: overview, error, refresh } = $derived(storage);
  const dismissal = new Task();
  let space = $state.raw<{ usage?: number }>();
  let wasRefused = $state(false);

  $effect(() => {
    if (overview) void measure().catch(() => (space = {}));
  });

  async function measure(): Promise<void> {
    await persistence.look();
    space = await navigator.storage.estimate();
  }

  function dismiss(target: string): void {
    void dismissal.run(() => callEngine((engine) => engine.dismissUnsettled(target)).then(refresh));
  }

  async function persist(): Promise<void> {
    wasRefused = !(await persistence.ask());
  }

  async function forget(): Promise<string[]> {
    const mayHoldPlainText = overview?.hasPlainText ?? true;
    await callEngine((engine) => engine.forgetEverything());
    forgetInEveryTab();
    await refresh();
    return ['Ferry has forgotten everything in this browser.', ...(mayHoldPlainText ? [REWRITING] : [])];
  }
</script>

{#if error}<p class="alert" role="alert">{error}</p>{/if}

<Backups onrestored={refresh} />

{#if overview}
  {#if overview.unsettled.size > 0}
    <section class="card stack">
      <h2>Unknown outcomes</h2>
      <p>
        A job that is not in this browser sent these and got no clear answer, so later jobs hold them back. A
        preview of the same data names them as conflicts. If another browser has that job, finish it there and
        restore a new backup. Otherwise look for them on the target, and delete what you find.
      </p>
      {#each overview.unsettled as [target, count] (target)}
        <div class="row spread">
          <span>{countOf(count, 'resource')} sent to {target}</span>
          <button disabled={dismissal.isBusy} onclick={singleClick(() => dismiss(target))}>
            The target has none of them
          </button>
        </div>
      {/each}
      <TaskResult task={dismissal} />
    </section>
  {/if}
  <section class="card stack">
    <h2>Storage</h2>
    {#if overview.fault}<p>{overview.fault.message}</p>{/if}
    {#if space}
      <p>
        Space used: {space.usage === undefined ? 'the browser does not tell' : formatSize(space.usage)}.
        {#if !overview.fault}This browser has {countOf(overview.jobs, 'job')}.{/if}
      </p>
      {#if persistence.isGranted}
        <p role="status">Storage is persistent: the browser keeps it until you clear this site's data.</p>
      {:else}
        <div class="row">
          <button onclick={persist}>Ask for persistent storage</button>
          <span class="hint" role="status">
            {wasRefused ? 'The browser declined, so keep a backup.' : 'Storage is not persistent.'}
            {describeClearing()} Without it or a backup, a later run copies everything again.
          </span>
        </div>
      {/if}
    {/if}
    <WindowNote />
    {#if overview.hasPlainText}
      <p class="note">
        Jobs have been stored here without encryption, as earlier versions of Ferry did, so the browser's old
        files may still hold patients' names. To erase those and keep the linkage, finish your jobs, save a
        backup, press Forget everything, and restore the backup.
      </p>
    {/if}
    {#if overview.sweepFailure}
      <p class="alert" role="alert">
        The deleted content of an ended job can still be decrypted, since Ferry could not replace its key:
        {overview.sweepFailure} Free some space, or forget that job, and reload this page.
      </p>
    {/if}
    <!-- Another tab may have begun a job since the page was opened. -->
    <Confirmation words={FORGETTING} onask={refresh} onconfirm={forget}>
      <p>
        This drops all jobs, the linkage and its key, saved connections and sign-ins. What was written stays
        on its target, and can no longer be verified or undone. Without a backup, a later run copies it all
        again.
      </p>
      {#if overview.withdrawals > 0}
        <p>
          <strong>
            It also lifts the withdrawal of {countOf(overview.withdrawals, 'patient')}, whom a later run would
            copy again.
          </strong>
        </p>
      {/if}
      {#if overview.unfinished > 0}
        <p>
          <strong>
            This browser has {countOf(overview.unfinished, 'unfinished job')}, which could then never be
            completed. What was written so far stays on the target, along with Ferry's receipts.
          </strong>
        </p>
      {/if}
      {#if overview.fault?.kind === 'newer'}
        <p><strong>The newer version of Ferry can still use this data, and would lose it.</strong></p>
      {/if}
    </Confirmation>
  </section>
{/if}
