<script lang="ts">
  import { freshCredential, usualSettings } from '$lib/auth/connections';
  import { blankCredential, METHODS, type SignInMethod } from '$lib/auth/keyring';
  import { keyring } from '$lib/auth/keyring.svelte';
  import { isPrivateChannel } from '$lib/client/connect';
  import {
    isClient,
    isPrivateKey,
    isSentInClear,
    type ClientCredential,
    type Credential,
    type TypedCredential,
  } from '$lib/client/credentials';
  import type { Role } from '$lib/client/request';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';
  import { SCOPES_FIELD } from './scopes-field';
  import SmartFields from './SmartFields.svelte';

  type Typed = TypedCredential | ClientCredential;
  type Field = 'user' | 'header' | 'tokenUrl' | 'clientId' | 'scope' | 'secret' | 'keyId' | 'jwksUrl';
  type Words = { label: string; hint?: string; placeholder?: string; isSecret?: boolean };

  const LABELS: Record<SignInMethod, string> = {
    none: 'None',
    smart: 'SMART on FHIR',
    backend: 'SMART Backend Services',
    bearer: 'Bearer token',
    basic: 'Basic',
    client: 'Client credentials',
    header: 'Custom header',
  };
  const NONE: Credential = { method: 'none' };
  const CLIENT_FIELDS = {
    tokenUrl: { label: 'Token URL', placeholder: 'The one that the server names' },
    scope: SCOPES_FIELD,
    clientId: { label: 'Client id' },
  };
  const secret = (label: string): Words => ({
    label,
    isSecret: true,
    hint: 'Kept until this tab closes, and used only for this server.',
  });
  const FIELDS: Record<Typed['method'], Partial<Record<Field, Words>>> = {
    bearer: { secret: secret('Token') },
    basic: { user: { label: 'User name' }, secret: secret('Password') },
    header: { header: { label: 'Header name' }, secret: secret('Header value') },
    client: { ...CLIENT_FIELDS, secret: secret('Client secret') },
    backend: {
      ...CLIENT_FIELDS,
      keyId: { label: 'Key id', placeholder: "The JWK's own, or else the key's thumbprint" },
      jwksUrl: { label: 'JWKS URL', placeholder: 'Only if the server wants it named (jku)' },
    },
  };

  /** `base` is absent until the URL is valid. */
  type Props = { role: Role; base: string | undefined; onsignedin?(): void };

  const { role, base, onsignedin }: Props = $props();
  let usual = $state.raw<{ base: string; credential: Credential }>();
  /** The label of the field that a private key was pasted into. */
  let misplaced = $state<string>();
  const credential = $derived(
    (base && keyring.get(role, base)) || (usual && usual.base === base ? usual.credential : NONE),
  );

  $effect(() => {
    const asked = base;
    if (!asked) return;
    void usualSettings(asked).then((settings) => {
      if (asked === base) usual = { base: asked, credential: blankCredential(settings) };
    });
  });

  async function choose(method: SignInMethod, at: string): Promise<void> {
    const blank = blankCredential({ method });
    keyring.set(role, at, blank);
    const filled = await freshCredential(at, method);
    const typed = keyring.get(role, at);
    if (typed === blank) keyring.set(role, at, filled);
    else if (isClient(typed) && isClient(filled) && typed.tokenUrl === '')
      keyring.set(role, at, { ...typed, tokenUrl: filled.tokenUrl });
  }

  /** These fields are stored and sent, as a private key must never be. */
  function type(at: string, typed: Typed, field: Field, text: string): void {
    misplaced = isPrivateKey(text) ? FIELDS[typed.method][field]?.label : undefined;
    change(at, typed, field, misplaced ? '' : text);
  }

  function change(at: string, typed: Typed, field: Field, text: string): void {
    const changed = { ...typed, [field]: text };
    // A token belongs to the values that it was issued for.
    if (isClient(changed)) delete changed.token;
    keyring.set(role, at, changed);
  }
</script>

<SelectField
  label="Sign-in"
  options={METHODS}
  words={LABELS}
  value={credential.method}
  disabled={!base}
  onchange={(method) => base && choose(method, base)}
/>
{#if base && credential.method !== 'none'}
  {#if credential.method === 'smart'}
    {#key base}<SmartFields {role} {base} {credential} {onsignedin} />{/key}
  {:else}
    {@const values = credential as Partial<Record<Field, string>>}
    {#each Object.entries(FIELDS[credential.method]) as Array<[Field, Words]> as [field, words] (words.label)}
      <TextField
        {...words}
        value={values[field] ?? ''}
        onchange={(text) => type(base, credential, field, text)}
      />
      {#if misplaced === words.label}
        <p class="alert" role="alert">
          That is a private key. It goes only in Private key, under SMART Backend Services.
        </p>
      {/if}
    {/each}
    {#if credential.method === 'backend'}
      {#await import('./KeyFields.svelte') then { default: KeyFields }}
        {#key base}<KeyFields
            {credential}
            onchange={(text) => change(base, credential, 'secret', text)}
          />{/key}
      {:catch}
        <p class="alert" role="alert">The fields for the key could not be loaded. Reload the page.</p>
      {/await}
    {/if}
  {/if}
  {#if isSentInClear(base, credential)}
    <p class="alert">
      {isPrivateChannel(base) ? 'The token URL' : 'This URL'} is plain http, so anyone on the network can read the
      credentials.
    </p>
  {/if}
{/if}
