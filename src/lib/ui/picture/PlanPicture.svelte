<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Preview } from '$lib/engine/plan/plan';
  import type { Box } from '$lib/services/picture/picture';
  import { totalOf, type TypeCounts } from '../job/progress';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import { formatCount } from '../words';
  import Diagram from './Diagram.svelte';
  import TypePanel from './TypePanel.svelte';

  /** In pixels, at the boxes' own size of text. */
  const BOX = { height: 44, padding: 34, letter: 7.2, smallLetter: 6.3 };

  const { job, preview }: { job: Job; preview: Preview } = $props();
  let selected = $state<string>();
  const counts = $derived(preview.types.find(({ type }) => type === selected));

  const picture = new Latest(
    (engine) => engine.layOut(preview.types.map(boxOf), preview.references ?? []),
    () => [preview.types, preview.references],
  );

  /** Wide enough for the type, and for the longest that its count will be. */
  function boxOf(counts: TypeCounts): Box {
    const { type, hold, conflict, skip } = counts;
    const digits = formatCount(totalOf(counts)).length;
    const longestCount = 2 * digits + 4 + (hold + conflict + skip > 0 ? 9 : 0);
    const text = Math.max(type.length * BOX.letter, longestCount * BOX.smallLetter);
    return { type, width: Math.ceil(text + BOX.padding), height: BOX.height };
  }
</script>

{#if preview.types.length > 0}
  <figure class="framed">
    {#if picture.value}
      <Diagram {job} {preview} picture={picture.value} bind:selected />
    {:else if picture.error}
      <p class="hint">The plan could not be drawn. {picture.error}</p>
    {:else}
      <Loading text="Drawing the plan" />
    {/if}
    {#if counts}{#key counts.type}<TypePanel {job} {preview} {counts} />{/key}{/if}
    <figcaption class="hint">
      Arrows point to what is referred to. Select a type to list its resources.
      {#if preview.references?.some(({ isInCycle }) => isInCycle)}
        <span>↻ and dashes mark resources that refer to each other in a cycle.</span>
      {/if}
    </figcaption>
  </figure>
{/if}

<style>
  figure {
    display: flex;
    flex-direction: column;
    min-width: 0;
    margin: 0;
  }

  figure > :global(p) {
    padding: var(--space-4);
  }

  figcaption {
    order: -1;
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--line);
    font-size: var(--size-small);
  }

  span {
    color: var(--cycle);
  }
</style>
