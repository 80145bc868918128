<script lang="ts">
  import { onDestroy } from 'svelte';
  import { signedOut } from '$lib/auth/keyring';
  import { keyring } from '$lib/auth/keyring.svelte';
  import { signInByPopup } from '$lib/auth/sign-in';
  import type { SmartCredential } from '$lib/client/credentials';
  import { messageOf } from '$lib/client/errors';
  import type { Role } from '$lib/client/request';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import { fieldsOf } from '../parts/field';
  import TextField from '../parts/TextField.svelte';
  import { SCOPES_FIELD } from './scopes-field';

  type Props = { role: Role; base: string; credential: SmartCredential; onsignedin?(): void };

  const MOST_SHOWN = 8;

  const { role, base, credential, onsignedin }: Props = $props();
  const { token } = $derived(credential);
  const field = $derived(fieldsOf(credential, signOut));
  let attempt = $state.raw<AbortController>();
  let error = $state<string>();
  onDestroy(() => attempt?.abort());

  async function signIn(): Promise<void> {
    attempt?.abort();
    const own = (attempt = new AbortController());
    error = undefined;
    try {
      await signInByPopup(role, base, credential, own.signal);
      onsignedin?.();
    } catch (cause) {
      if (!own.signal.aborted) error = messageOf(cause);
    } finally {
      own.abort();
      if (attempt === own) attempt = undefined;
    }
  }

  function signOut(changes: Partial<SmartCredential>): void {
    keyring.set(role, base, { ...signedOut(credential), ...changes });
  }
</script>

{#if token?.hasLapsed}
  <p><strong>The sign-in has ended.</strong></p>
{:else if token && token.scopes.length > MOST_SHOWN}
  <p><strong>Signed in.</strong></p>
  <details>
    <summary>{token.scopes.length} scopes granted</summary>
    <p class="hint">{token.scopes.join(' ')}</p>
  </details>
{:else if token}
  <p><strong>Signed in.</strong> <span class="hint">Granted: {token.scopes.join(' ')}</span></p>
{:else}
  <TextField label="Client id" {...field('clientId')} />
  {#if role === 'source'}
    <ChoiceField
      label="Ask to read"
      choices={{ user: 'All that I may see', patient: 'One patient' }}
      {...field('reach')}
    />
  {/if}
  <TextField {...SCOPES_FIELD} {...field('scope')} />
{/if}
<div class="row">
  <button type="button" class="small" class:primary={!token || token.hasLapsed} onclick={signIn}>
    {token ? 'Sign in again' : 'Sign in'}
  </button>
  {#if token}
    <button type="button" class="small" onclick={() => signOut({ launch: undefined })}>Sign out</button>
  {/if}
  <span class="hint" role="status">
    {attempt ? 'Go on in the sign-in window. If it is gone, press again.' : ''}
  </span>
</div>
{#if error}<p class="alert" role="alert">{error}</p>{/if}
