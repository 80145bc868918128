<script lang="ts">
  import type { Task } from './calls.svelte';

  const { task, busy }: { task: Task; busy?: string } = $props();
  const lines = $derived(task.isBusy && busy ? [busy] : task.notes);
</script>

{#if task.error}<p class="alert" role="alert">{task.error}</p>{/if}
{#if lines.length > 0}
  <div class="stack" role="status">
    {#each lines as line (line)}<p>{line}</p>{/each}
  </div>
{/if}
