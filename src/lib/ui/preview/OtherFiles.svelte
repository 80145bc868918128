<!-- Says how the files of a job differ from those of the job that it runs again. -->
<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { compareNames } from '../form/file-names';
  import { Latest } from '../parts/calls.svelte';
  import { countOf, describeFiles } from '../words';

  const MOST_NAMES = 10;

  const { job }: { job: Job } = $props();
  const { source, options } = $derived(job.recipe);

  const difference = new Latest(async (engine) => {
    const [earlier, names] = [await engine.job(job.repeats?.id ?? ''), job.recipe.source.files ?? []];
    const paths = earlier?.recipe.source.files ?? [];
    if (!earlier?.fileNameHashes || paths.length > 0) {
      const { added, missing } = compareNames(paths, paths.length > 0 ? names : []);
      return { added, gone: describeFiles(missing, MOST_NAMES) };
    }
    const added = await engine.findNewNames(earlier.id, names);
    const gone = earlier.fileNameHashes.length - (names.length - added.length);
    return { added, gone: gone > 0 ? `${countOf(gone, 'file')} (the names were not kept)` : '' };
  });
</script>

<div class="note warn stack tight" role="alert" aria-label="Other files">
  {#if job.repeats?.filesDigest === undefined}
    <p><strong>Ferry cannot tell whether these are the files of the job that you run again.</strong></p>
  {:else}
    <p><strong>These files differ from those of the job that you run again.</strong></p>
  {/if}
  {#if difference.value}
    {@const { added, gone } = difference.value}
    {#if added.length > 0}<p>Added: {describeFiles(added, MOST_NAMES)}.</p>{/if}
    {#if gone}<p>No longer there: {gone}.</p>{/if}
    {#if added.length === 0 && !gone && job.repeats?.filesDigest}<p>
        They have the same names, and other content.
      </p>{/if}
  {/if}
  {#if job.target !== ''}
    <p>
      {#if source.files && source.dataSet}
        They go into the data set {source.dataSet}, where they update what has the same ids. If they are other
        patients, give another data set name under Options.
      {:else if !options.joins}
        They count as another data set, so resources with plain ids or none are created anew, beside any
        earlier copies.
      {/if}
      Any join, or leave to overwrite or to trust ids, was not carried over.
    </p>
  {/if}
</div>
