<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { optionsOf } from './description';

  const { job }: { job: Job } = $props();
  const options = $derived(optionsOf(job));
</script>

{#if options.length > 0}
  <dl class="facts">
    {#each options as [name, value, hint] (name)}
      <dt>{name}</dt>
      <dd>{value} <span class="hint">{hint}</span></dd>
    {/each}
  </dl>
{/if}
