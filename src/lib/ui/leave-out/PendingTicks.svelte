<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import { isKindItem } from '$lib/engine/sources/exclusions';
  import { formatCount, isText } from '../words';
  import { Ticks } from './ticks.svelte';

  const { job }: { job: Job } = $props();
  const ticks = new Ticks(() => job);
  const { unticked, ticked } = $derived(ticks.pending);
  const changes = $derived(
    [
      unticked.length > 0 && `${formatCount(unticked.length)} unticked`,
      ticked.length > 0 && `${formatCount(ticked.length)} ticked again`,
    ].filter(isText),
  );
  const consequences = $derived(
    [
      unticked.length > 0 &&
        job.recipe.options.sync &&
        'This is a sync, so it deletes its earlier copies of what you untick.',
      unticked.includes('Patient') &&
        'Without the type Patient, the records are sent without saying whose they are.',
      !unticked.every(isKindItem) &&
        deidentificationOf(job.recipe) &&
        'A job that de-identifies forgets whom it left out when it ends. Save the recipe to keep that.',
    ].filter(isText),
  );
</script>

<!-- Stays in view while the user works down a long list, so it belongs at the end of the preview. -->
{#if ticks.areOffered && changes.length > 0}
  <div class="note warn row spread" data-pending-ticks>
    <p class="grows" role="status">
      <strong>{changes.join(' and ')}.</strong>
      Update the preview before you start. {consequences.join(' ')}
    </p>
    <button class="primary" onclick={() => ticks.updatePreview()}>Update preview</button>
  </div>
{/if}

<style>
  div {
    position: sticky;
    bottom: var(--space-2);
    z-index: 1;
    box-shadow: 0 2px 12px rgb(0 0 0 / 20%);
  }

  p {
    min-width: min(14rem, 100%);
  }

  /* What the keyboard moves to must not lie under the bar. */
  :global(html:has([data-pending-ticks])) {
    scroll-padding-bottom: 9rem;
  }
</style>
