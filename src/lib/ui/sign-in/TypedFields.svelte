<script lang="ts">
  import type { ClientCredential, TypedCredential } from '$lib/client/credentials';
  import TextField from '../parts/TextField.svelte';

  type Typed = TypedCredential | ClientCredential;
  type Field = 'user' | 'header' | 'tokenUrl' | 'clientId' | 'scope' | 'secret';

  const FIELDS: Record<Typed['method'], Partial<Record<Field, string>>> = {
    bearer: { secret: 'Token' },
    basic: { user: 'User name', secret: 'Password' },
    header: { header: 'Header name', secret: 'Header value' },
    client: { tokenUrl: 'Token URL', scope: 'Scopes', clientId: 'Client id', secret: 'Client secret' },
  };

  const { credential, onchange }: { credential: Typed; onchange(credential: Typed): void } = $props();
  const values: Partial<Record<Field, string>> = $derived(credential);

  function change(field: Field, text: string): void {
    const changed = { ...credential, [field]: text };
    // A token belongs to the values that it was issued for.
    if (changed.method === 'client') delete changed.token;
    onchange(changed);
  }
</script>

{#each Object.entries(FIELDS[credential.method]) as Array<[Field, string]> as [field, label] (label)}
  <TextField
    {label}
    isSecret={field === 'secret'}
    hint={field === 'secret' ? 'Kept until this tab closes, and used only for this server.' : undefined}
    value={values[field] ?? ''}
    onchange={(text) => change(field, text)}
  />
{/each}
