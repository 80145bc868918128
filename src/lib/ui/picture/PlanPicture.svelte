<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Preview } from '$lib/engine/plan/plan';
  import type { Box, Picture, Point } from '$lib/services/picture/picture';
  import { hasStarted, totalOf, type TypeCounts } from '../job/progress';
  import { moveFocus } from '../parts/browser';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import { formatCount } from '../words';
  import { foreseeHeight } from './height';
  import TypePanel from './TypePanel.svelte';

  /** In pixels, at the boxes' own size of text. */
  const BOX = { height: 44, padding: 34, letter: 7.2, smallLetter: 6.3 };
  /** Any smaller and the text is hard to read, so from here on the picture scrolls. */
  const LEAST_ZOOM = 0.8;
  const MARGIN = 16;
  const MOST_HEIGHT = 700;
  const KINDS = ['dim', 'usual', 'lit', 'cycle'];

  const { job, preview }: { job: Job; preview: Preview } = $props();
  let selected = $state<string>();
  const counts = $derived(preview.types.find(({ type }) => type === selected));

  const layout = new Latest((engine) => engine.layOut(preview.types.map(boxOf), preview.references ?? []), {
    inputs: () => [preview.types, preview.references],
  });
  const height = $derived(Math.min(foreseeHeight(preview, BOX.height) + 2 * MARGIN, MOST_HEIGHT));
  let room = $state(0);
  let pointedAt = $state<string>();
  const countsByType = $derived(new Map(preview.types.map((counts) => [counts.type, counts])));
  const cyclic = $derived(preview.references?.filter(({ isInCycle }) => isInCycle) ?? []);
  const inCycles = $derived(new Set(cyclic.map(({ from }) => from)));
  const lit = $derived(pointedAt ?? selected);
  const id = $props.id();

  /** Wide enough for the type, and for the longest that its count will be. */
  function boxOf(counts: TypeCounts): Box {
    const { type, hold, conflict, skip } = counts;
    const digits = formatCount(totalOf(counts)).length;
    const longestCount = 2 * digits + 4 + (hold + conflict + skip > 0 ? 9 : 0);
    const text = Math.max(type.length * BOX.letter, longestCount * BOX.smallLetter);
    return { type, width: Math.ceil(text + BOX.padding), height: BOX.height };
  }

  function kindOf({ from, to, isInCycle }: Picture['arrows'][number]): string {
    if (lit !== undefined && from !== lit && to !== lit) return 'dim';
    if (isInCycle) return 'cycle';
    return lit === undefined ? 'usual' : 'lit';
  }

  /** In shares of the type. What is unchanged is on the target from the start, and what is held back never gets there. */
  function fillOf(counts: TypeCounts): { text: string; arrived: number; failed: number } {
    const { written = 0, failed = 0 } = job.tallyByType?.[counts.type] ?? {};
    const [total, left] = [totalOf(counts), counts.hold + counts.conflict];
    const shares = { arrived: (written + counts.skip) / total, failed: (failed + left) / total };
    const count = hasStarted(job) ? written + counts.skip : counts.create + counts.update;
    const part = `${formatCount(count)} of ${formatCount(total)}`;
    if (hasStarted(job)) return { text: part, ...shares };
    return { text: count === total ? formatCount(total) : `${part} to write`, ...shares };
  }

  /** The points come in pairs, with a level line within each and a curve from one to the next. */
  function pathOf(points: Point[]): string {
    const steps = points.map(([x, y], place) => {
      const [lastX, lastY] = points[place - 1] ?? [];
      if (lastX === undefined) return `M${x} ${y}`;
      const middle = (lastX + x) / 2;
      return place % 2 === 1 ? `L${x} ${y}` : `C${middle} ${lastY} ${middle} ${y} ${x} ${y}`;
    });
    return steps.join('');
  }
</script>

{#if preview.types.length > 0}
  <figure class="stack framed" style:gap="0">
    <!-- The frame has its height before the worker has drawn anything, so nothing below it moves. -->
    <div class="frame scrolls" style:height="{height}px" bind:clientWidth={room}>
      {#if layout.value}
        {@const picture = layout.value}
        {@const fit = Math.min(
          (room - 1) / (picture.width + 2 * MARGIN),
          (height - 1) / (picture.height + 2 * MARGIN),
        )}
        <div
          role="toolbar"
          aria-label="Types in the plan"
          tabindex="-1"
          style:width="{picture.width}px"
          style:height="{picture.height}px"
          style:border-width="{MARGIN}px"
          style:zoom={Math.min(Math.max(fit, LEAST_ZOOM), 1)}
          onkeydown={moveFocus}
        >
          <!-- The selected type's panel says the same in words. -->
          <svg width={picture.width} height={picture.height} aria-hidden="true">
            <defs>
              {#each KINDS as kind (kind)}
                <marker id="{id}-{kind}" class={kind} markerUnits="userSpaceOnUse" refX="7" orient="auto">
                  <path d="M0 -4L7 0L0 4z" />
                </marker>
              {/each}
            </defs>
            <!-- Arrowheads coincide, and the one drawn last is the one seen. -->
            {#each KINDS.flatMap( (kind) => picture.arrows.filter((one) => kindOf(one) === kind) ) as arrow (arrow)}
              {@const kind = kindOf(arrow)}
              <path
                class={kind}
                d={pathOf(arrow.points)}
                marker-end="url(#{id}-{kind})"
                data-reference="{arrow.from} {arrow.to}"
              />
            {/each}
          </svg>
          {#each picture.boxes as box (box.type)}
            {@const counts = countsByType.get(box.type)}
            {#if counts}
              {@const { type, width, height, centre } = box}
              {@const fill = fillOf(counts)}
              <button
                aria-pressed={type === selected}
                tabindex={type === (selected ?? picture.boxes[0]?.type) ? 0 : -1}
                style:left="{centre[0] - width / 2}px"
                style:top="{centre[1] - height / 2}px"
                style:width="{width}px"
                style:height="{height}px"
                style:--arrived="{100 * fill.arrived}%"
                style:--failed="{100 * fill.failed}%"
                onclick={() => (selected = type === selected ? undefined : type)}
                onpointerenter={() => (pointedAt = type)}
                onpointerleave={() => (pointedAt = undefined)}
                onfocus={() => (pointedAt = type)}
                onblur={() => (pointedAt = undefined)}
              >
                <strong class="block">{type}</strong>
                <span class="hint figures">{fill.text}</span>
                {#if inCycles.has(type)}
                  <span class="loop" aria-hidden="true">↻</span><span class="spoken">in a cycle</span>
                {/if}
              </button>
            {/if}
          {/each}
        </div>
      {:else if layout.error}
        <p class="hint">The plan could not be drawn. {layout.error}</p>
      {:else}
        <Loading text="Drawing the plan" />
      {/if}
    </div>
    {#if counts}{#key counts.type}<TypePanel {job} {preview} {counts} />{/key}{/if}
    <figcaption class="caption ruled">
      Arrows point to what is referred to. Select a type to list its resources.
      {#if cyclic.length > 0}
        <span>↻ and dashes mark resources that refer to each other in a cycle.</span>
      {/if}
    </figcaption>
  </figure>
{/if}

<style>
  .frame {
    display: flex;
  }

  .frame > :global(p) {
    margin: auto;
  }

  figcaption {
    order: -1;
    padding: var(--space-2) var(--space-4);
  }

  figcaption span {
    color: var(--cycle);
  }

  [role='toolbar'] {
    position: relative;
    flex: none;
    box-sizing: content-box;
    margin: auto;
    border: solid transparent;
  }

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

  button {
    --wash: color-mix(in srgb, var(--good) 14%, var(--card));

    position: absolute;
    padding: 0 10px 2px;
    overflow: hidden;
    border-color: var(--edge);
    /* From the left what has arrived, and from the right what will not. */
    background:
      linear-gradient(var(--good) 0 0) 0 100% / var(--arrived) 3px no-repeat,
      linear-gradient(var(--bad) 0 0) 100% 100% / var(--failed) 3px no-repeat,
      linear-gradient(var(--wash) 0 0) 0 0 / var(--arrived) 100% no-repeat,
      var(--card);
    color: var(--text);
    font-size: 13px;
    line-height: 1.3;
    text-align: left;
    white-space: nowrap;
  }

  button[aria-pressed='true'] {
    border-color: var(--accent);
    box-shadow: 0 0 0 2px var(--accent);
  }

  button .hint {
    font-size: 12px;
  }

  .loop {
    position: absolute;
    top: 2px;
    right: 6px;
    color: var(--cycle);
    font-size: 15px;
  }
</style>
