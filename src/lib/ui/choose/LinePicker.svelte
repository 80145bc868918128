<script lang="ts">
  import type { PanelProps } from './catalogue';
  import { removeLines, type Found } from './lines';

  interface Props extends Omit<PanelProps, 'catalogue' | 'picked'> {
    lines: Array<Found<unknown>>;
    /** The index of the line that is being edited. */
    current: number | undefined;
    onremoved(): void;
  }

  const { lines, current, values, onpick, onchange, onremoved }: Props = $props();
  const name = $props.id();

  function remove(line: Found<unknown>): void {
    if (current !== undefined) onpick(current - Number(line.index < current));
    onchange({ query: removeLines(values.query, [line]) });
    onremoved();
  }
</script>

{#if lines.length > 0}
  <div class="lines" role="group" aria-label="Line to edit">
    {#each lines as found (found.index)}
      <div class="line">
        <label>
          <input type="radio" {name} checked={found.index === current} onchange={() => onpick(found.index)} />
          <code title={found.line}>{found.line}</code>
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
  .lines {
    max-height: 11rem;
    overflow-y: auto;
  }

  .line {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    padding: 0.2rem;
  }

  label {
    display: flex;
    align-items: baseline;
    gap: 0.4rem;
    min-width: 0;
  }

  /* A line that wrapped would move the fields as they are typed in. */
  code {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
