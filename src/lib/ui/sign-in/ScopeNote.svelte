<script lang="ts">
  import { tokenOf } from '../../auth/credentials';
  import { keyring, patientInContext } from '../../auth/keyring.svelte';
  import { sourceShortfalls, targetShortfalls } from '../../auth/shortfalls';
  import type { Job } from '../../store/records';

  const { job }: { job: Job } = $props();
  const source = $derived(job.source.kind === 'server' ? job.source.base : '');
  const lines = $derived([
    ...sourceShortfalls(job, tokenOf(keyring.get('source', source))?.scopes ?? [], patientInContext(source)),
    ...targetShortfalls(job, tokenOf(keyring.get('target', job.target))?.scopes ?? []),
  ]);
</script>

{#if lines.length > 0}
  <div class="alert" role="alert">
    <p><strong>The granted scopes will not do for all of this job.</strong></p>
    {#each lines as line (line)}<p>{line}</p>{/each}
    <p class="hint">Sign in again and grant more, or ask the server's administrator.</p>
  </div>
{/if}
