<script lang="ts">
  import { isResourceName } from '$lib/fhir/resource';
  import Pager from '../parts/Pager.svelte';
  import Tick from './Tick.svelte';
  import type { Ticks } from './ticks.svelte';

  const PAGE = 10;

  const { ticks }: { ticks: Ticks } = $props();
  const items = $derived(ticks.areOffered ? ticks.previewed.filter((item) => !isResourceName(item)) : []);
  let start = $state(0);
</script>

{#if items.length > 0}
  <section class="stack tight" aria-label="Unticked">
    <div>
      <h3>Unticked</h3>
      <p class="hint">These are not sent. Tick one to bring it back.</p>
      <ul class="bare">
        {#each items.slice(start, start + PAGE) as item (item)}
          {@const name = ticks.nameOf(item)}
          <li><label class="option tight"><Tick {ticks} {item} {name} />{name}</label></li>
        {/each}
      </ul>
    </div>
    <Pager bind:start size={PAGE} total={items.length} of="unticked" />
  </section>
{/if}
