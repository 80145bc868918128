<script lang="ts">
  import Shell from '$lib/ui/shell/Shell.svelte';
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<Shell>{@render children()}</Shell>
