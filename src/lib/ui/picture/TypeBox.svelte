<script lang="ts">
  import type { Picture } from '$lib/services/picture/layout';
  import type { Fill } from './boxes';

  interface Props {
    box: Picture['boxes'][number];
    fill: Fill;
    isInCycle: boolean;
    isSelected: boolean;
    isTabStop: boolean;
    onclick(): void;
    onpoint(isPointedAt: boolean): void;
  }

  const { box, fill, isInCycle, isSelected, isTabStop, onclick, onpoint }: Props = $props();
  const { type, width, height, centre } = $derived(box);
</script>

<button
  aria-pressed={isSelected}
  tabindex={isTabStop ? 0 : -1}
  style:left="{centre[0] - width / 2}px"
  style:top="{centre[1] - height / 2}px"
  style:width="{width}px"
  style:height="{height}px"
  style:--arrived="{100 * fill.arrived}%"
  style:--failed="{100 * fill.failed}%"
  {onclick}
  onpointerenter={() => onpoint(true)}
  onpointerleave={() => onpoint(false)}
  onfocus={() => onpoint(true)}
  onblur={() => onpoint(false)}
>
  <strong>{type}</strong>
  <span class="count">{fill.text}</span>
  {#if isInCycle}<span class="cycle" aria-hidden="true">↻</span><span class="spoken">in a cycle</span>{/if}
</button>

<style>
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

  strong {
    display: block;
  }

  .count {
    color: var(--muted);
    font-size: 12px;
    font-weight: 400;
    font-variant-numeric: tabular-nums;
  }

  .cycle {
    position: absolute;
    top: 2px;
    right: 6px;
    color: var(--cycle);
    font-size: 15px;
  }
</style>
