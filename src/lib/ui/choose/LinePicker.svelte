<script lang="ts">
  import type { PanelProps } from './catalogue';
  import { removeLines, type Found } from './lines';

  interface Props extends PanelProps {
    lines: Array<Found<unknown>>;
    /** The line that is being edited. */
    current: Found<unknown> | undefined;
    onremoved(): void;
  }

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
      <div class="line spread">
        <label class="option">
          <input type="radio" {name} checked={found === current} onchange={() => onpick(found.index)} />
          <!-- A line that wrapped would move the fields as they are typed in. -->
          <code class="clipped" title={found.line}>{found.line}</code>
        </label>
        <button
          type="button"
          class="small"
          aria-label="Remove line {found.index + 1}"
          onclick={() => remove(found)}
        >
          Remove
        </button>
      </div>
    {/each}
  </div>
{/if}

<style>
  .line {
    padding: 0.2rem;
  }
</style>
