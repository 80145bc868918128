<script lang="ts">
  import { resolve } from '$app/paths';
  import type { EarlierDrop } from '$lib/engine/job/facts';
  import { Latest } from '../parts/calls.svelte';
  import { describeSource } from '../job/description';
  import { formatCount } from '../words';

  type Props = { drop: EarlierDrop; isJoined: boolean; ontoggle(): void };

  const { drop, isJoined, ontoggle }: Props = $props();
  const earlier = new Latest(async (engine) => drop.jobId && engine.job(drop.jobId), {
    inputs: () => drop.jobId,
  });
  const { same = 0, changed = 0 } = $derived(drop);
</script>

{#snippet job()}
  {#if earlier.value}
    {@const { id, createdAt } = earlier.value}
    <a href={resolve(`/?job=${id}`)} target="_blank">the job of {new Date(createdAt).toLocaleString()}</a>
    ({describeSource(earlier.value)})
  {:else}
    an earlier job
  {/if}
{/snippet}

{#if isJoined}
  <div class="note stack tight">
    <p>
      <strong>These files count as the same data as {@render job()}.</strong> What that copied is skipped or updated.
    </p>
    <div><button onclick={ontoggle}>Treat them as other data</button></div>
  </div>
{:else}
  <div class="note warn stack tight" role="alert">
    <p>
      <strong>These files look like those of {@render job()}.</strong>
      Of their resources, {formatCount(same)}
      {same === 1 ? 'is' : 'are'} as that job copied them, and {formatCount(changed)}
      {changed === 1 ? 'has' : 'have'} the same id and other content.
    </p>
    <p>
      As other data, they would be created again. If they are that data, mended or added to, join it: what is
      the same is then skipped, and what differs is overwritten.
    </p>
    {#if drop.renamed}
      <p><strong>Join only if these are the same people:</strong> {drop.renamed}.</p>
    {/if}
    <div><button onclick={ontoggle}>Join the earlier data set</button></div>
  </div>
{/if}
