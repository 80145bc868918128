<script lang="ts">
  import { keyring } from '$lib/auth/keyring.svelte';
  import { sourceShortfalls, targetShortfalls } from '$lib/auth/scopes';
  import { tokenOf } from '$lib/client/credentials';
  import type { Job } from '$lib/engine/job/job';

  const { job }: { job: Job } = $props();
  const ofSource = $derived(
    job.state === 'collecting'
      ? []
      : (job.sourceScopes ?? []).flatMap((scopes) => sourceShortfalls(job, scopes)),
  );
  const targetScopes = $derived(tokenOf(keyring.get('target', job.target))?.scopes);
  const ofTarget = $derived(
    job.state === 'planned' && targetScopes ? targetShortfalls(job, targetScopes) : [],
  );
  const lines = $derived(new Set([...ofSource, ...ofTarget]));
</script>

{#if lines.size > 0}
  <div class="alert" role="alert">
    <p><strong>The granted scopes will not do for all of this job.</strong></p>
    {#each lines as line (line)}<p>{line}</p>{/each}
    <p class="hint">
      Sign in again and grant more{ofSource.length > 0 ? ', then press Preview again' : ''}. The server's
      administrator may have to allow it.
    </p>
  </div>
{/if}
