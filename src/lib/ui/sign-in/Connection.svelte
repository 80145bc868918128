<script lang="ts">
  import { blankCredential, haveSameSettings } from '$lib/auth/keyring';
  import { baseIn } from '$lib/client/connect';
  import type { Role } from '$lib/client/request';
  import { keyring } from '$lib/auth/keyring.svelte';
  import ConnectionCheck from './ConnectionCheck.svelte';
  import SavedConnections from './SavedConnections.svelte';
  import SignIn from './SignIn.svelte';

  const { role, url, onurl }: { role: Role; url: string; onurl(url: string): void } = $props();
  const base = $derived(baseIn(url));
</script>

<div class="row" role="group" aria-label="Connection to the {role}">
  <SignIn {role} {base} />
  <div class="row tools">
    {#key `${base} ${keyring.revision}`}<ConnectionCheck {role} {base} />{/key}
    <SavedConnections
      {role}
      {base}
      onchoose={(connection) => {
        const [held, chosen] = [keyring.get(role, connection.base), blankCredential(connection)];
        // A sign-in that is there already stays.
        if (!held || !haveSameSettings(held, chosen)) keyring.set(role, connection.base, chosen);
        onurl(connection.base);
      }}
    />
  </div>
</div>

<style>
  [role='group'] {
    margin-top: calc(-1 * var(--space-3));
    font-size: var(--size-hint);
  }

  /* Without a sign-in it all fits on one line. A sign-in's fields take a line each. */
  [role='group'] > :global(:not(.field, .tools)),
  .tools:has(> :global(div:not(.field))) {
    flex-basis: 100%;
  }

  .tools {
    gap: var(--space-2);
    min-width: 0;
  }
</style>
