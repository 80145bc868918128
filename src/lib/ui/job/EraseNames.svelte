<script lang="ts">
  import type { JobProps } from './job-watch.svelte';

  const { watch }: Pick<JobProps, 'watch'> = $props();
</script>

<div class="row">
  <span class="hint">This browser keeps the source's names of what had a problem, and the reasons.</span>
  <button class="last" {...watch.button((engine, id) => engine.eraseNames(id))}>Erase the names</button>
</div>
