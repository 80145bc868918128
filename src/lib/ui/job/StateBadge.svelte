<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { describeState } from '../words';

  const { job }: { job: Job } = $props();
  const { label, tone } = $derived(describeState(job));
</script>

<span class="chip {tone}">{label}</span>

<style>
  span {
    white-space: nowrap;
  }
</style>
