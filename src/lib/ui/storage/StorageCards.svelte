<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '$lib/client/errors';
  import type { StorageOverview } from '$lib/services/backup/service';
  import { callEngine } from '../bridge';
  import ForgetEverything from './ForgetEverything.svelte';
  import RestoreBackup from './RestoreBackup.svelte';
  import SaveBackup from './SaveBackup.svelte';
  import SpaceUsed from './SpaceUsed.svelte';
  import Unsettled from './Unsettled.svelte';

  let overview = $state.raw<StorageOverview>();
  let error = $state<string>();

  async function refresh(): Promise<void> {
    try {
      overview = await callEngine((engine) => engine.storageOverview());
      error = undefined;
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  onMount(() => void refresh());
</script>

{#if error}<p class="alert" role="alert">{error}</p>{/if}

<section class="card stack">
  <h2>Backup</h2>
  <p>
    Linkage lives in this browser alone. A backup takes it and its key to another, in a file encrypted with
    your passphrase. It holds no resources or credentials.
  </p>
  <div class="halves">
    <SaveBackup />
    <RestoreBackup onchange={refresh} />
  </div>
</section>

{#if overview}
  {#if overview.unsettled.size > 0}<Unsettled unsettled={overview.unsettled} onchange={refresh} />{/if}
  <section class="card stack">
    <h2>Storage</h2>
    {#if overview.fault}<p>{overview.fault.message}</p>{/if}
    <SpaceUsed {overview} />
    <ForgetEverything {overview} {refresh} />
  </section>
{/if}

<style>
  .halves :global(h3) {
    border-bottom: 1px solid var(--line);
    color: var(--muted);
    font-size: 1rem;
  }
</style>
