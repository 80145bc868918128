<script lang="ts" module>
  export interface Count {
    label: string;
    count: number;
    isAlwaysShown?: boolean;
    isProblem?: boolean;
  }
</script>

<script lang="ts">
  import { formatCount } from '../words';

  const { counts }: { counts: Count[] } = $props();
  const shown = $derived(counts.filter(({ count, isAlwaysShown }) => count > 0 || isAlwaysShown));
</script>

<ul>
  {#each shown as { label, count, isProblem } (label)}
    <li class:problem={isProblem && count > 0}><strong>{formatCount(count)}</strong> {label}</li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr));
    gap: var(--space-3);
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    padding: 0.6rem 0.9rem;
    border-radius: var(--radius);
    border: 1px solid var(--line);
    color: var(--muted);
    font-size: var(--size-hint);
  }

  strong {
    display: block;
    color: var(--text);
    font-size: var(--size-title);
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
  }

  .problem,
  .problem strong {
    color: var(--bad);
  }
</style>
