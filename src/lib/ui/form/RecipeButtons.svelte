<script lang="ts">
  import { saveFile } from '../parts/browser';
  import type { Task } from '../parts/calls.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import { describeFiles } from '../words';
  import {
    awaitedFiles,
    checkRecipe,
    choicesToKeep,
    currentRecipe,
    describeChoices,
    hasNamedFiles,
    openRecipe,
    type Origin,
  } from './recipes';
  import type { FormValues } from './values';

  type Props = { task: Task; values: FormValues; origin?: Origin; onopen(origin: Origin): void };

  const { task, values, origin, onopen }: Props = $props();

  async function save(): Promise<void> {
    const recipe = await checkRecipe(currentRecipe(values, origin));
    saveFile('ferry-recipe.json', new Blob([`${JSON.stringify(recipe, null, 2)}\n`]));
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
    {#if source.files && !hasNamedFiles(origin.recipe, values)}
      <p>
        {awaitedFiles(values, origin)
          ? 'Choose the files that it names'
          : 'The source differs from the files that it names'}:
        <strong>{describeFiles(source.files, 20)}</strong>
      </p>
    {/if}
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
