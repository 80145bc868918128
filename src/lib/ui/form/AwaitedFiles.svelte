<!-- Asks for the files of an opened recipe or of a job that is run again, and says how those in the form differ. -->
<script lang="ts">
  import { countOf, describeFiles } from '../words';
  import { compareNames } from './file-names';
  import type { Origin } from './recipes';
  import type { FormValues } from './values';

  const MOST_NAMES = 20;

  const { origin, values }: { origin: Origin; values: FormValues } = $props();
  const { repeats } = $derived(origin);
  const paths = $derived(origin.recipe.source.files ?? []);
  const { missing, added } = $derived(
    compareNames(
      paths,
      values.files.map(({ name }) => name),
    ),
  );
  const count = $derived(repeats?.count ? countOf(repeats.count, 'file') : 'files');
</script>

{#snippet list(words: string, names: string[] = [])}
  {#if names.length > 0}<p>{words}: <strong>{describeFiles(names, MOST_NAMES)}</strong></p>{/if}
{/snippet}

{#if repeats}
  <p>
    <strong>To run again, the job needs its {count}.</strong>
    All its other settings are filled in.
  </p>
  {#if repeats.isOpening}<p>Ferry is opening the job's files on disk. Allow that if the browser asks.</p>{/if}
  {@render list('Ferry could not open, or was not allowed to', repeats.unopened)}
{/if}
{#if values.files.length === 0}
  {#if paths.length > 0}
    {@render list(repeats ? 'Drop or choose' : 'Choose the files that it names', paths)}
  {:else if repeats}
    {@render list('Drop or choose', repeats.roots)}
    <p>
      The names of the files are not kept, since they may name patients. The preview says if you give others.
    </p>
  {/if}
{:else}
  {@render list('Still missing', missing)}
  {#if paths.length > 0}{@render list(`Not among the ${repeats ? 'job' : 'recipe'}'s files`, added)}{/if}
  {#if repeats}<p>
      Add any that are missing, or press Preview to go on with the {countOf(values.files.length, 'file')} here.
    </p>{/if}
{/if}
