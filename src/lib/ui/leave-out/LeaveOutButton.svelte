<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { findRevising } from '../form/revising';

  const { job, item, label }: { job: Job; item: string; label: string } = $props();
  const revise = findRevising();

  function exclude(): void {
    revise?.(({ excludedTypes }) => ({
      excludedTypes: [excludedTypes.trim(), item].filter(Boolean).join(', '),
    }));
  }
</script>

{#if revise && job.state === 'planned' && !job.recipe.withdraw}
  <div><button type="button" class="small" onclick={exclude}>{label}</button></div>
{/if}
