<script lang="ts">
  import { patientInContext } from '$lib/auth/keyring.svelte';
  import { messageOf } from '$lib/client/errors';
  import type { Role } from '$lib/client/request';
  import { groupBy } from '$lib/engine/plan/collections';
  import type { ServerCheck } from '$lib/services/explore';
  import { callEngine } from '../bridge';
  import { countOf } from '../words';

  const INTERACTIONS = ['read', 'search-type', 'create', 'update', 'delete'];
  const OPERATIONS = ['everything', 'export'];

  const { role, base }: { role: Role; base: string | undefined } = $props();
  let check = $state.raw<Promise<ServerCheck>>();

  function begin(url: string): void {
    const patient = role === 'source' ? patientInContext(url) : undefined;
    check = callEngine((engine) => engine.checkServer(role, url, patient));
  }

  /** What a server's capability statement permits, a line to a topic. */
  function describePermits({ capabilities, offers }: ServerCheck): string[] {
    const countTypes = (code: string): number =>
      offers.types.filter((type) => type.interactions.includes(code)).length;
    const permits = [...groupBy(INTERACTIONS, countTypes)].map(([count, codes]) => {
      const verbs = codes.join(', ').replace('search-type', 'search');
      return `Permits ${verbs}: ${count > 0 ? countOf(count, 'type') : 'no type'}`;
    });
    const listed = [...offers.operations, ...offers.types.flatMap((type) => type.operations)];
    const extras = [
      ...capabilities.interactions.filter((code) => code === 'transaction' || code === 'batch'),
      ...OPERATIONS.filter((name) => listed.some((one) => one.endsWith(name))).map((name) => `$${name}`),
    ].join(', ');
    return [
      ...(offers.types.length > 0 ? permits : ['It lists no resource types.']),
      extras ? `Offers ${extras}` : 'Lists no transaction, batch, $everything or $export',
    ];
  }
</script>

<button type="button" class="small" disabled={!base} onclick={() => base && begin(base)}>
  Check the server
</button>
{#if check}
  <div class="wide" style:order="1" role="status">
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
