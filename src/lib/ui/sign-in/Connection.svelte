<script lang="ts">
  import { blankCredential, haveSameSettings } from '../../auth/credentials';
  import { keyring } from '../../auth/keyring.svelte';
  import { baseIn } from '../../client/connect';
  import type { Role } from '../../client/request';
  import ConnectionCheck from './ConnectionCheck.svelte';
  import SavedConnections from './SavedConnections.svelte';
  import SignIn from './SignIn.svelte';

  const { role, url, onurl }: { role: Role; url: string; onurl(url: string): void } = $props();
  const base = $derived(baseIn(url));
</script>

<div class="stack" role="group" aria-label="Connection to the {role}">
  <SignIn {role} {base} />
  <div class="row">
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
  .stack {
    gap: 0.5rem;
    margin-top: -0.6rem;
    padding-left: 0.8rem;
    border-left: 3px solid var(--line);
    font-size: 0.9rem;
  }
</style>
