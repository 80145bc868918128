<!-- For a job at rest that has written, while the browser may clear what a later run needs. -->
<script lang="ts">
  import { hasEnded, type Job } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import { isText } from '../words';
  import { describeClearing, persistence } from './persistence.svelte';
  import SaveBackup from './SaveBackup.svelte';

  const { job }: { job: Job } = $props();
  let isOpen = $state(false);
  const losses = $derived.by(() => {
    const { options, withdraw } = job.recipe;
    const how = deidentificationOf(job.recipe);
    if (withdraw) return ['copy the withdrawn again'];
    return [
      job.target !== '' && options.linkage && job.state !== 'undone' && 'copy all of this a second time',
      how !== undefined && how !== 'safe-harbor' && 'give the patients other pseudonyms',
    ].filter(isText);
  });

  $effect(() => void persistence.look());
</script>

{#if persistence.isGranted === false && losses.length > 0}
  <section class="note stack" aria-label="Storage may not last">
    <div class="row spread">
      <p>
        <strong>This browser has not promised to keep Ferry's storage.</strong>
        {describeClearing()} The next run could then {losses.join(', and ')}.
        {#if !hasEnded(job)}A backup holds what has been written so far, but this job can be resumed only
          here.{/if}
      </p>
      <button class="small" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>Make a backup…</button>
    </div>
    {#if isOpen}
      <SaveBackup />
      <p class="hint">If the storage is cleared, restore the file under Your data before the next run.</p>
    {/if}
  </section>
{/if}

<style>
  .row > p {
    flex: 1 1 20rem;
  }
</style>
