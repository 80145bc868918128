<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import type { Role } from '$lib/client/request';
  import type { ServerCheck } from '$lib/services/explore/explorer';
  import { patientInContext } from '$lib/auth/keyring.svelte';
  import { callEngine } from '../bridge';
  import { describePermits } from './permits';

  const { role, base }: { role: Role; base: string | undefined } = $props();
  let check = $state.raw<Promise<ServerCheck>>();

  function begin(url: string): void {
    const patient = role === 'source' ? patientInContext(url) : undefined;
    check = callEngine((engine) => engine.checkServer(role, url, patient));
  }
</script>

<button type="button" class="small" disabled={!base} onclick={() => base && begin(base)}>
  Check the server
</button>
{#if check}
  <div role="status">
    {#await check}
      <p class="hint">Checking…</p>
    {:then result}
      {@const { software = 'Unnamed software', softwareVersion = '', release } = result.capabilities}
      <p><strong>{`${software} ${softwareVersion}`.trim()}, FHIR {release}</strong></p>
      {#each describePermits(result) as line (line)}<p class="hint">{line}</p>{/each}
      {#if result.refusal}
        <p class="alert">A trial read failed. {result.refusal}</p>
      {:else}
        <p class="hint">A trial read was answered.</p>
      {/if}
    {:catch error}
      <p class="alert">{messageOf(error)}</p>
    {/await}
  </div>
{/if}

<style>
  div {
    flex-basis: 100%;
    order: 1;
  }
</style>
