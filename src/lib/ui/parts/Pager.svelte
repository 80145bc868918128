<script lang="ts">
  import { formatCount } from '../words';

  /** `start` counts from 0. `of` says in words what is paged, where a screen has several lists. */
  type Props = { start: number; size: number; total: number; hasMore?: boolean; of?: string };

  let { start = $bindable(), size, total, hasMore, of }: Props = $props();
</script>

{#if total > size}
  <div class="row spread">
    {@render turn('Previous', start - size, start > 0)}
    <span class="hint" aria-live="polite">
      {formatCount(start + 1)}–{formatCount(Math.min(start + size, total))} of {formatCount(total)}
    </span>
    {@render turn('Next', start + size, hasMore ?? start + size < total)}
  </div>
{/if}

<!-- Never disabled outright, which would drop the keyboard's focus. -->
{#snippet turn(label: string, place: number, exists: boolean)}
  <button
    class="small"
    aria-label={of && `${label} ${of}`}
    aria-disabled={!exists}
    onclick={() => exists && (start = place)}
  >
    {label}
  </button>
{/snippet}
