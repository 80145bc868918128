<script lang="ts">
  import { LEAK_NAMES } from '$lib/engine/job/deidentification-words';
  import type { Choices } from '$lib/engine/recipe/recipe';
  import { saveFile } from '../parts/browser';
  import type { Task } from '../parts/calls.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import { countOf, isText } from '../words';
  import AwaitedFiles from './AwaitedFiles.svelte';
  import { choicesToKeep, openRecipe, printRecipe, recipeToSave, type Origin } from './recipes';
  import { conflictsById, type FormValues } from './values';

  type Props = { task: Task; values: FormValues; origin?: Origin; onopen(origin: Origin): void };

  const { task, values, origin, onopen }: Props = $props();

  function describeChoices(choices: Partial<Choices>): string[] {
    const { unresolved, preferredCopies = [], fileBases = {}, joins = [] } = choices;
    const settled = Object.keys(conflictsById(choices.conflicts) ?? {});
    return [
      unresolved === 'unlink' && 'Unlink what does not resolve',
      unresolved === 'trust' && "Trust the target's ids",
      choices.overwrite && 'Overwrite what the target holds',
      choices.includeOtherPatients && 'Copy linked data of other patients',
      preferredCopies.length > 0 && `${countOf(preferredCopies.length, 'choice')} among copies`,
      settled.length > 0 && `${countOf(settled.length, 'conflict')} settled`,
      joins.length > 0 && `Join ${countOf(joins.length, 'earlier data set')}`,
      ...(choices.allowLeaks ?? []).map((kind) => `Let ${LEAK_NAMES[kind]} through`),
      ...Object.entries(fileBases).map(([base, isOwn]) =>
        isOwn ? `Files from ${base}` : `Keep links to ${base}`,
      ),
    ].filter(isText);
  }

  async function save(): Promise<void> {
    saveFile('ferry-recipe.json', printRecipe(await recipeToSave(values, origin)));
  }

  function open([file]: File[]): void {
    if (file) void task.run(async () => onopen(await openRecipe(file)));
  }
</script>

<div class="row last">
  <button type="button" onclick={() => task.run(save)}>Save recipe</button>
  <FileButton label="Open recipe" takes="file" onfiles={open} />
</div>
{#if task.error}<p class="alert wide" role="alert">{task.error}</p>{/if}
{#if origin?.fileName !== undefined}
  {@const { source, options } = origin.recipe}
  {@const kept = describeChoices(choicesToKeep(origin, values))}
  {@const lapsed = describeChoices(options).filter((choice) => !kept.includes(choice))}
  <div class="note stack tight wide" role="status" aria-label="Opened recipe">
    <p>The form was filled in from <strong>{origin.fileName}</strong>. Check where it writes to.</p>
    {#if source.files}<AwaitedFiles {origin} {values} />{/if}
    {#if kept.length > 0}
      <p class="row">
        Choices in force: {#each kept as choice (choice)}<span class="chip warn">{choice}</span>{/each}
      </p>
    {/if}
    {#if lapsed.length > 0}
      <p class="hint">Lapsed, since the source or the target has changed: {lapsed.join('; ')}.</p>
    {/if}
  </div>
{/if}
