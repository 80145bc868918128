<script lang="ts" module>
  import {
    forgetConnection,
    listConnections,
    saveConnection,
    usualSettings,
    type Connection,
  } from '$lib/auth/connections';

  /** Source and target share the list. Each reads it anew as it starts, since another page may have changed it. */
  let saved = $state.raw<Connection[]>([]);
</script>

<script lang="ts">
  import { blankCredential, haveSameSettings } from '$lib/auth/keyring';
  import { baseIn } from '$lib/client/connect';
  import type { Role } from '$lib/client/request';
  import { keyring } from '$lib/auth/keyring.svelte';
  import { Task } from '../parts/calls.svelte';
  import ConnectionCheck from './ConnectionCheck.svelte';
  import SignIn from './SignIn.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';

  const { role, url, onurl }: { role: Role; url: string; onurl(url: string): void } = $props();
  const base = $derived(baseIn(url));
  let chosen = $state<string>();
  const here = $derived(saved.filter((connection) => connection.base === base));
  const current = $derived(here.find((connection) => connection.name === chosen) ?? here[0]);
  /** Present while a connection is being named. */
  let name = $state<string>();
  const isNaming = $derived(name !== undefined);
  const saving = new Task();
  saved = listConnections();

  async function save(at: string, typed: string): Promise<void> {
    chosen = typed.trim() || at;
    saveConnection(chosen, at, keyring.get(role, at) ?? (await usualSettings(at)));
    [name, saved] = [undefined, listConnections()];
  }

  function toggleNaming(): void {
    name = isNaming ? undefined : (current?.name ?? base?.replace(/^https?:..(www\.)?/, ''));
  }

  function choose(wanted: string): void {
    chosen = wanted;
    const connection = saved.find((one) => one.name === wanted);
    if (!connection) return;
    const [held, blank] = [keyring.get(role, connection.base), blankCredential(connection)];
    // A sign-in that is there already stays.
    if (!held || !haveSameSettings(held, blank)) keyring.set(role, connection.base, blank);
    onurl(connection.base);
  }

  function forget(forgotten: string): void {
    forgetConnection(forgotten);
    saved = listConnections();
  }
</script>

<svelte:window onstorage={() => (saved = listConnections())} />

<div class="row smaller" role="group" aria-label="Connection to the {role}">
  <SignIn {role} {base} />
  <div class="row tight tools">
    {#key `${base} ${keyring.revision}`}<ConnectionCheck {role} {base} />{/key}
    <button type="button" class="small" disabled={!base} aria-expanded={isNaming} onclick={toggleNaming}>
      Save as…
    </button>
    {#if current}<button type="button" class="small" onclick={() => forget(current.name)}>Forget</button>{/if}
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
      {@const submit = (): Promise<void> => saving.run(() => save(base, name ?? ''))}
      <div class="wide">
        <TextField
          label="Connection name"
          hint="This browser keeps the name, the URL and the way of signing in, and no secret."
          bind:value={name}
          onenter={submit}
        />
        <button type="button" class="small" onclick={submit}>Save</button>
        {#if saving.error}<p class="alert" role="alert">{saving.error}</p>{/if}
      </div>
    {/if}
  </div>
</div>

<style>
  [role='group'] {
    margin-top: calc(-1 * var(--space-3));
  }

  /* Without a sign-in it all fits on one line. A sign-in's fields take a line each. */
  [role='group'] > :global(:not(.field, .tools)),
  .tools:has(> :global(div:not(.field))) {
    flex-basis: 100%;
  }

  .tools {
    min-width: 0;
  }
</style>
