<script lang="ts">
  import { countOf, describeFiles } from '../words';
  import { withDistinctNames, type Addition, type ChosenFile } from './file-set';

  interface Props {
    addition: Addition;
    /** The new files by themselves. */
    added: ChosenFile[];
    /** Whether the form holds only those. */
    isAlone: boolean;
    /** Whether a job has been started with the earlier files. */
    followsJob: boolean;
    onchoose(files: ChosenFile[], addition: Addition): void;
  }

  const { addition, added, isAlone, followsJob, onchoose }: Props = $props();
  const { same, changed, namesake } = $derived(addition.replaced);
  const kept = $derived(`${countOf(addition.kept, 'file')} from ${followsJob ? 'the last job' : 'before'}`);
  const namesOf = (files: ChosenFile[]): string => describeFiles(files.map(({ name }) => name));

  function keepBoth(): void {
    const files = withDistinctNames([...namesake, ...addition.files]);
    onchoose(files, {
      files,
      kept: addition.kept + namesake.length,
      replaced: { same, changed, namesake: [] },
    });
  }
</script>

{#snippet offer(text: string, label: string, onclick: () => void)}
  <p class="row"><span>{text}</span><button type="button" class="small" {onclick}>{label}</button></p>
{/snippet}

{#if !isAlone || addition.kept > 0}
  <div
    class="note stack tight"
    class:warn={!isAlone && (namesake.length > 0 || (followsJob && addition.kept > 0))}
    role="status"
  >
    {#if isAlone}
      {@render offer(`This is a new set, without ${kept}.`, 'Keep the earlier files too', () =>
        onchoose(addition.files, addition),
      )}
    {:else}
      {#if addition.kept > 0}
        {@render offer(`The source also has ${kept}.`, 'Use only the new files', () =>
          onchoose(added, addition),
        )}
      {/if}
      {#if namesake.length > 0}
        {@render offer(
          `Replaced by a different file of the same name: ${namesOf(namesake)}.`,
          'Keep both',
          keepBoth,
        )}
      {/if}
      {#if changed.length > 0}<p>
          Changed on disk, and replaced by the new version: {namesOf(changed)}.
        </p>{/if}
      {#if same.length > 0}<p>Already chosen, and taken once: {namesOf(same)}.</p>{/if}
    {/if}
  </div>
{/if}

<style>
  .note {
    flex-basis: 100%;
  }
</style>
