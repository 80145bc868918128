<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Preview } from '$lib/engine/plan/plan';
  import type { Picture } from '$lib/services/picture/layout';
  import { moveFocus } from '../parts/move-focus';
  import Arrows from './Arrows.svelte';
  import { fillOf } from './boxes';
  import TypeBox from './TypeBox.svelte';

  interface Props {
    job: Job;
    preview: Preview;
    picture: Picture;
    selected: string | undefined;
    onselect(type: string | undefined): void;
  }

  /** Any smaller and the text is hard to read, so from here on the picture scrolls. */
  const LEAST_ZOOM = 0.8;
  const MARGIN = 16;

  const { job, preview, picture, selected, onselect }: Props = $props();
  let room = $state(0);
  let pointedAt = $state<string>();
  const zoom = $derived(Math.min(Math.max((room - 1) / (picture.width + 2 * MARGIN), LEAST_ZOOM), 1));
  const countsByType = $derived(new Map(preview.types.map((counts) => [counts.type, counts])));
  const inCycles = $derived(
    new Set(preview.references?.filter((one) => one.isInCycle).map(({ from }) => from)),
  );
  const tabStop = $derived(selected ?? picture.boxes[0]?.type);
</script>

<div class="frame" bind:clientWidth={room}>
  <div
    role="toolbar"
    aria-label="Types in the plan"
    tabindex="-1"
    style:width="{picture.width}px"
    style:height="{picture.height}px"
    style:border-width="{MARGIN}px"
    style:zoom
    onkeydown={moveFocus}
  >
    <Arrows {picture} lit={pointedAt ?? selected} />
    {#each picture.boxes as box (box.type)}
      {@const counts = countsByType.get(box.type)}
      {#if counts}
        <TypeBox
          {box}
          fill={fillOf(job, counts)}
          isInCycle={inCycles.has(box.type)}
          isSelected={box.type === selected}
          isTabStop={box.type === tabStop}
          onclick={() => onselect(box.type === selected ? undefined : box.type)}
          onpoint={(is) => (pointedAt = is ? box.type : undefined)}
        />
      {/if}
    {/each}
  </div>
</div>

<style>
  .frame {
    max-height: 44rem;
    overflow: auto;
  }

  [role='toolbar'] {
    position: relative;
    box-sizing: content-box;
    margin: auto;
    border: solid transparent;
  }
</style>
