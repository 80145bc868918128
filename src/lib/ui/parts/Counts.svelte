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
    grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr));
    gap: 0.75rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    padding: 0.6rem 0.9rem;
    border-radius: 8px;
    background: var(--page);
  }

  strong {
    display: block;
    font-size: 1.6rem;
    line-height: 1.2;
  }

  .problem {
    color: var(--bad);
  }
</style>
