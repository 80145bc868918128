<script lang="ts">
  import { listConnections } from '$lib/auth/connections';
  import type { Job } from '$lib/engine/job/job';
  import { countOf } from '../words';

  const { job, count }: { job: Job; count: number } = $props();
  const { source, target } = $derived(job.servers ?? {});
  const name = $derived(listConnections().find(({ base }) => base === job.target)?.name ?? target?.software);
</script>

<p class="lead" data-destination>
  {countOf(count, 'resource')} will go
  {#if job.target === ''}
    into <strong>a zip on this computer</strong>
  {:else}
    to {#if name}<strong>{name}</strong> at{/if} <strong>{job.target}</strong>
  {/if}
</p>
{#if target && source?.base === target.base}
  <p class="toned warn"><strong>That is also the source. It will hold each resource twice.</strong></p>
{/if}
