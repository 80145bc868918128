<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { describeState } from '../job/state';
  import { formatCount, isText } from '../words';

  const { job }: { job: Job } = $props();
  const { label, tone } = $derived(describeState(job));
  const counts = $derived.by(() => {
    const { tally, removal, preview, state, step, recipe } = job;
    const unchanged = state.startsWith('done') ? (preview?.totals.skip ?? 0) : 0;
    return [
      step === 'write' &&
        !recipe.withdraw &&
        `${formatCount(tally.created + tally.updated + tally.incomplete)} written`,
      unchanged > 0 && `${formatCount(unchanged)} already there`,
      tally.refused > 0 && `${formatCount(tally.refused)} refused`,
      removal && `${formatCount(removal.deleted)} deleted`,
    ].filter(isText);
  });
</script>

<span class="chip nowrap {tone}">{label}</span>
{#if counts.length > 0}<span>{counts.join(', ')}</span>{/if}
