<script lang="ts">
  import { untrack } from 'svelte';
  import type { Job } from '$lib/engine/job/job';
  import type { Preview } from '$lib/engine/plan/plan';
  import { callEngine } from '../bridge';
  import { Latest } from '../parts/latest.svelte';
  import Loading from '../parts/Loading.svelte';
  import { boxOf } from './boxes';
  import Diagram from './Diagram.svelte';
  import TypePanel from './TypePanel.svelte';

  const { job, preview }: { job: Job; preview: Preview } = $props();
  let selected = $state<string>();
  const counts = $derived(preview.types.find(({ type }) => type === selected));

  /** Each poll brings a new object, and seldom a new plan. */
  const shape = $derived(JSON.stringify([preview.types, preview.references]));
  const picture = new Latest(() => {
    void shape;
    const { types, references = [] } = untrack(() => preview);
    return callEngine((engine) => engine.layOut(types.map(boxOf), references));
  });
</script>

{#if preview.types.length > 0}
  <figure>
    {#if picture.value}
      <Diagram {job} {preview} picture={picture.value} {selected} onselect={(type) => (selected = type)} />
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
    border: 1px solid var(--line);
    border-radius: var(--radius);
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
