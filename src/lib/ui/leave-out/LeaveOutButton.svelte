<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { findExcluding } from './context';

  const { job, item, label }: { job: Job; item: string; label: string } = $props();
  const exclude = findExcluding();
</script>

{#if exclude && job.state === 'planned' && !job.recipe.withdraw}
  <div><button type="button" class="small" onclick={() => exclude(item)}>{label}</button></div>
{/if}
