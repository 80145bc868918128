<script lang="ts">
  import type { JobProps } from '../job/job-watch.svelte';
  import { countOf } from '../words';

  const { watch, job, onfull }: JobProps = $props();
  const { reading } = $derived(job);
</script>

{#if reading?.kind === 'changes'}
  <div class="row">
    <p class="hint">
      Ferry read only what has changed on the source since {new Date(reading.since).toLocaleString()}.
      {#if reading.unread > 0}It takes {countOf(reading.unread, 'resource')} to be as before.{/if}
    </p>
    {#if onfull}<button class="small" disabled={watch.isTaken} onclick={onfull}>Compare in full</button>{/if}
  </div>
{:else if reading}
  <p class="hint">Ferry read and compared all of the selection. {reading.reason}</p>
{/if}
