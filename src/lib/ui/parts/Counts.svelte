<script lang="ts">
  import { formatCount, type Count } from '../words';

  const { counts }: { counts: Count[] } = $props();
  const shown = $derived(counts.filter(({ count, isAlwaysShown }) => count > 0 || isAlwaysShown));
</script>

<ul class="bare figures">
  {#each shown as { label, count, isProblem } (label)}
    <li class="framed hint" class:problem={isProblem && count > 0}>
      <strong class="block">{formatCount(count)}</strong>
      {label}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr));
    gap: var(--space-3);
  }

  li {
    padding: 0.6rem 0.9rem;
  }

  strong {
    color: var(--text);
    font-size: var(--size-title);
    line-height: 1.2;
  }

  .problem,
  .problem strong {
    color: var(--bad);
  }
</style>
