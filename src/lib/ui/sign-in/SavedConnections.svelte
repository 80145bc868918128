<script lang="ts" module>
  import { forgetConnection, listConnections, saveConnection, type Connection } from '$lib/auth/connections';

  /** Source and target share the list. */
  let saved = $state.raw(listConnections());
</script>

<script lang="ts">
  import { keyring } from '../../auth/keyring.svelte';
  import { usualSettings } from '$lib/auth/connections';
  import { messageOf } from '$lib/client/errors';
  import type { Role } from '$lib/client/request';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';

  interface Props {
    role: Role;
    base: string | undefined;
    onchoose(connection: Connection): void;
  }

  const { role, base, onchoose }: Props = $props();
  let chosen = $state<string>();
  const here = $derived(saved.filter((connection) => connection.base === base));
  const current = $derived(here.find((connection) => connection.name === chosen) ?? here[0]);
  /** Present while it is being named. */
  let name = $state<string>();
  let error = $state<string>();

  async function save(url: string, typed: string): Promise<void> {
    try {
      chosen = typed.trim() || url;
      saveConnection(chosen, url, keyring.get(role, url) ?? (await usualSettings(url)));
      name = error = undefined;
    } catch (cause) {
      error = messageOf(cause);
    }
    saved = listConnections();
  }

  function choose(wanted: string): void {
    chosen = wanted;
    const connection = saved.find((one) => one.name === wanted);
    if (connection) onchoose(connection);
  }

  function forget({ name: forgotten }: Connection): void {
    forgetConnection(forgotten);
    saved = listConnections();
  }
</script>

<svelte:window onstorage={() => (saved = listConnections())} />

<button
  type="button"
  class="small"
  disabled={!base}
  aria-expanded={name !== undefined}
  onclick={() =>
    (name = name === undefined ? (current?.name ?? base?.replace(/^https?:..(www\.)?/, '')) : undefined)}
>
  Save as…
</button>
{#if current}<button type="button" class="small" onclick={() => forget(current)}>Forget</button>{/if}
{#if saved.length > 0}
  <SelectField
    label="Saved"
    options={saved.map((one) => one.name)}
    words={{ '': 'Choose…' }}
    value={current?.name ?? ''}
    onchange={choose}
  />
{/if}
{#if name !== undefined && base}
  {@const submit = (): Promise<void> => save(base, name ?? '')}
  <div>
    <TextField
      label="Connection name"
      hint="This browser keeps the name, the URL and the way of signing in, and no secret."
      value={name}
      onchange={(text) => (name = text)}
      onenter={submit}
    />
    <button type="button" class="small" onclick={submit}>Save</button>
    {#if error}<p class="alert" role="alert">{error}</p>{/if}
  </div>
{/if}

<style>
  div {
    flex-basis: 100%;
  }
</style>
