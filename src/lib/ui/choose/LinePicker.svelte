<script lang="ts">
  import RowButton from '../parts/RowButton.svelte';
  import type { PanelProps } from './catalogue';
  import { removeLines, type Found } from './lines';

  /** `current` is the line that is being edited. */
  type Props = PanelProps & { lines: Array<Found<unknown>>; current?: Found<unknown>; onremoved(): void };

  const { lines, current, values, onpick, onchange, onremoved }: Props = $props();
  const name = $props.id();

  function remove(line: Found<unknown>): void {
    if (current) onpick(current.index - Number(line.index < current.index));
    onchange({ query: removeLines(values.query, [line]) });
    onremoved();
  }
</script>

{#if lines.length > 0}
  <div class="scrolls" style:max-height="11rem" role="group" aria-label="Line to edit">
    {#each lines as found (found.index)}
      <div class="line spread" style:padding="0.2rem">
        <label class="option">
          <input type="radio" {name} checked={found === current} onchange={() => onpick(found.index)} />
          <!-- A line that wrapped would move the fields as they are typed in. -->
          <code class="clipped" title={found.line}>{found.line}</code>
        </label>
        <RowButton subject="line {found.index + 1}" onclick={() => remove(found)} />
      </div>
    {/each}
  </div>
{/if}
