<script lang="ts">
  import type { JobProps } from './job-watch.svelte';

  const { watch }: Pick<JobProps, 'watch'> = $props();
</script>

<div class="row">
  <span class="hint">
    {#if !watch.job?.isNameless}This browser keeps the source's names of what had a problem, and the reasons.{/if}
    {#if watch.job?.fileRoots}To run again, the job keeps what its files are called and, if it can, where they
      are.{/if}
  </span>
  <button class="last" {...watch.button((engine, id) => engine.eraseNames(id))}>Erase the names</button>
</div>
