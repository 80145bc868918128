<script lang="ts">
  import type { Count } from '$lib/services/explore/count';
  import { formatCount } from '../words';

  const { count }: { count: Count | undefined } = $props();

  function wordsFor({ failure, ignored, total }: Count): string {
    if (failure) return failure.kind;
    if (ignored.length > 0) return 'ignores the time';
    return total === undefined ? 'unknown' : formatCount(total);
  }
</script>

<span class="hint" class:some={count?.total} class:doubt={count?.failure || count?.ignored.length}>
  {count ? wordsFor(count) : '…'}
</span>

<style>
  span {
    white-space: nowrap;
  }

  .some {
    color: var(--text);
    font-weight: 700;
  }

  .doubt {
    color: var(--warn);
  }
</style>
