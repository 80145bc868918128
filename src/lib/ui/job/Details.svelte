<script lang="ts" module>
  /** One for the tab: whoever unticks something here gets a new preview, and goes on where they were. */
  let isOpen = $state(false);
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  const { hint, children }: { hint: string; children: Snippet } = $props();
</script>

<details class="parted" bind:open={isOpen} data-details>
  <summary>Details <span class="hint">{hint}</span></summary>
  {#if isOpen}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  span {
    margin-left: var(--space-2);
  }

  div {
    padding-top: var(--space-3);
  }
</style>
