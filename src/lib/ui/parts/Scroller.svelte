<script lang="ts">
  import type { Snippet } from 'svelte';

  const { height, children }: { height?: string; children: Snippet } = $props();
  let overflows = $state(false);

  function watchOverflow(box: HTMLElement): () => void {
    const observer = new ResizeObserver(() => {
      overflows = box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
    });
    for (const element of [box, ...box.children]) observer.observe(element);
    return () => observer.disconnect();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (The keyboard can scroll only what it can reach.) -->
<div tabindex={overflows ? 0 : undefined} style:max-height={height} {@attach watchOverflow}>
  {@render children()}
</div>

<style>
  div {
    position: relative;
    overflow: auto;
  }
</style>
