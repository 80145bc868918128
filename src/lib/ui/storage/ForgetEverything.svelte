<script lang="ts">
  import { forgetSignIns } from '$lib/auth/keyring.svelte';
  import type { StorageOverview } from '$lib/services/backup/service';
  import { callEngine } from '../bridge';
  import Confirmation from '../parts/Confirmation.svelte';
  import { Task } from '../parts/task.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import { countOf } from '../words';

  const { overview, refresh }: { overview: StorageOverview; refresh(): Promise<void> } = $props();

  const task = new Task();
  let isAsking = $state(false);

  async function ask(): Promise<string[]> {
    // Another tab may have begun a job since the page was opened.
    await refresh();
    isAsking = true;
    return [];
  }

  async function forget(): Promise<string[]> {
    await callEngine((engine) => engine.forgetEverything());
    forgetSignIns();
    await refresh();
    isAsking = false;
    return ['Ferry has forgotten everything in this browser.'];
  }
</script>

{#if isAsking}
  <Confirmation
    question="Forget everything in this browser?"
    label="Yes, forget it all"
    isBusy={task.isBusy}
    onconfirm={() => task.run(forget)}
    onkeep={() => (isAsking = false)}
  >
    <p>
      This drops all jobs, the linkage and its key, saved connections and sign-ins. What was written stays on
      its target, and can no longer be verified or undone. Without a backup, a later run copies it all again.
    </p>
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
{:else}
  <div class="row">
    <button disabled={task.isBusy} onclick={() => task.run(ask)}>Forget everything</button>
  </div>
{/if}
<TaskResult
  {task}
  busy={isAsking ? "Forgetting… If this takes long, close Ferry's other tabs." : undefined}
/>
