<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { stampOf } from '../words';
  import ArchiveLink from './ArchiveLink.svelte';

  const { job, savesAtOnce }: { job: Job; savesAtOnce: boolean } = $props();
  const order = $derived(
    job.recipe.target.layout === 'ndjson' ? '' : 'Post its files in the order of their names.',
  );
</script>

<ArchiveLink
  jobId={job.id}
  name="ferry-{stampOf(job)}.zip"
  hint="Ferry keeps it only until this tab is closed or reloaded. {order}"
  {savesAtOnce}
>
  {#snippet gone()}
    <p class="hint">
      The zip was kept only in the tab that made it. If you did not save it, run the transfer again.
    </p>
  {/snippet}
</ArchiveLink>
