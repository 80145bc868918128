<script lang="ts">
  import type { Picture } from '$lib/services/picture/layout';
  import { pathOf } from './boxes';

  const KINDS = ['dim', 'usual', 'lit', 'cycle'];

  const { picture, lit }: { picture: Picture; lit: string | undefined } = $props();
  const id = $props.id();

  function kindOf({ from, to, isInCycle }: Picture['arrows'][number]): string {
    if (lit !== undefined && from !== lit && to !== lit) return 'dim';
    if (isInCycle) return 'cycle';
    return lit === undefined ? 'usual' : 'lit';
  }

  /** Arrowheads coincide, and the one drawn last is the one seen. */
  const arrows = $derived(KINDS.flatMap((kind) => picture.arrows.filter((arrow) => kindOf(arrow) === kind)));
</script>

<!-- The selected type's panel says the same in words. -->
<svg width={picture.width} height={picture.height} aria-hidden="true">
  <defs>
    {#each KINDS as kind (kind)}
      <marker id="{id}-{kind}" class={kind} markerUnits="userSpaceOnUse" refX="7" orient="auto">
        <path d="M0 -4L7 0L0 4z" />
      </marker>
    {/each}
  </defs>
  {#each arrows as arrow (arrow)}
    {@const kind = kindOf(arrow)}
    <path
      class={kind}
      d={pathOf(arrow.points)}
      marker-end="url(#{id}-{kind})"
      data-reference="{arrow.from} {arrow.to}"
    />
  {/each}
</svg>

<style>
  svg,
  marker {
    overflow: visible;
  }

  svg > path {
    fill: none;
    stroke: currentColor;
  }

  marker {
    fill: currentColor;
  }

  .usual {
    color: color-mix(in srgb, var(--edge) 75%, var(--card));
  }

  .dim {
    color: color-mix(in srgb, var(--edge) 22%, transparent);
  }

  .lit {
    color: var(--accent);
    stroke-width: 1.75;
  }

  .cycle {
    color: var(--cycle);
    stroke-dasharray: 5 3;
    stroke-width: 1.75;
  }
</style>
