<script lang="ts">
  import { patientInContext } from '$lib/auth/keyring.svelte';
  import { messageOf } from '$lib/client/errors';
  import type { Role } from '$lib/client/request';
  import { groupBy } from '$lib/engine/plan/collections';
  import type { ServerCheck } from '$lib/services/explore';
  import { callEngine } from '../bridge';
  import { countOf } from '../words';

  const INTERACTIONS = {
    read: 'read',
    'search-type': 'search',
    create: 'create',
    update: 'update',
    delete: 'delete',
  };
  const OPERATIONS = ['everything', 'export'];

  const { role, base }: { role: Role; base: string | undefined } = $props();
  let check = $state.raw<Promise<ServerCheck>>();

  function begin(url: string): void {
    const patient = role === 'source' ? patientInContext(url) : undefined;
    check = callEngine((engine) => engine.checkServer(role, url, patient));
  }

  /** What a server's capability statement permits, a line to a topic. */
  function describePermits({ capabilities, offers }: ServerCheck): string[] {
    const verbsByCount = groupBy(
      Object.entries(INTERACTIONS),
      ([code]) => offers.types.filter(({ interactions }) => interactions.includes(code)).length,
    );
    const operations = [...offers.operations, ...offers.types.flatMap((type) => type.operations)];
    const extras = [
      ...capabilities.interactions.filter((code) => code === 'transaction' || code === 'batch'),
      ...OPERATIONS.filter((name) => operations.some((listed) => listed.endsWith(name))).map(
        (name) => `$${name}`,
      ),
    ];
    const byType = [...verbsByCount].map(
      ([count, verbs]) =>
        `Permits ${verbs.map(([, verb]) => verb).join(', ')}: ${count > 0 ? countOf(count, 'type') : 'no type'}`,
    );
    return [
      ...(offers.types.length > 0 ? byType : ['It lists no resource types.']),
      extras.length > 0
        ? `Offers ${extras.join(', ')}`
        : 'Lists no transaction, batch, $everything or $export',
    ];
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
