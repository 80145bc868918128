<script lang="ts">
  import { resolve } from '$app/paths';
  import { hasEnded, type Job } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import { shorten } from '$lib/fhir/wording';
  import { callEngine } from '../bridge';
  import { focusAfterChange } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import TextField from '../parts/TextField.svelte';
  import { describeSelection, describeSource, describeTarget } from '../job/description';
  import { countOf } from '../words';
  import type { JobGroup } from './groups';
  import { openToRerun } from './rerun';
  import RunResult from './RunResult.svelte';

  const MOST_LINES = 3;

  const { group, onrenamed }: { group: JobGroup; onrenamed(): Promise<void> } = $props();
  const { name, latest, runs, matches } = $derived(group);
  const id = $props.id();
  const lines = $derived(describeSelection(latest));
  const earlier = $derived(matches.filter((job) => job !== latest));
  const isOnlyEarlierFound = $derived(matches[0] !== latest);
  let isOpen = $derived(isOnlyEarlierFound);
  const givenName = $derived(runs.some(({ recipe }) => recipe.title) ? name : '');
  const renaming = new Task();
  /** Present while the name is being edited. */
  let typed = $state<string>();
  let element = $state<HTMLElement>();

  const timeOf = ({ createdAt }: Job): string => new Date(createdAt).toLocaleString();

  /** Opens the name's field with this text, or closes it. */
  function edit(text: string | undefined): void {
    [typed, renaming.error] = [text, undefined];
    void focusAfterChange(element, text === undefined ? '.rename' : 'input');
  }

  /** A run that the user has given another name keeps that. */
  async function rename(title: string): Promise<void> {
    const ids = runs.filter(({ recipe }) => (recipe.title ?? name) === name).map((job) => job.id);
    await callEngine((engine) => engine.renameJobs(ids, title));
    await onrenamed();
    edit(undefined);
  }
</script>

<div class="stack tight" bind:this={element}>
  <div class="row spread">
    <h2 {id}><a href={resolve(`/?job=${latest.id}`)}>{name}</a></h2>
    <div class="row tight">
      {#if hasEnded(latest) && !latest.recipe.withdraw}
        <button class="small" aria-describedby={id} onclick={() => openToRerun(latest.id)}>Run again</button>
      {/if}
      <button
        class="small rename"
        aria-describedby={id}
        aria-expanded={typed !== undefined}
        onclick={() => edit(typed === undefined ? givenName : undefined)}
      >
        Rename
      </button>
    </div>
  </div>
  {#if typed !== undefined}
    <form
      class="stack tight narrow"
      onsubmit={(event) => (event.preventDefault(), renaming.run(() => rename(typed ?? '')))}
    >
      <TextField
        label="Job name"
        placeholder={name}
        hint="Stored with the job and in backups, so leave patients' names out. Empty for the default."
        bind:value={typed}
      />
      <div class="row tight">
        <button class="small primary">Save name</button>
        <button type="button" class="small" onclick={() => edit(undefined)}>Keep the old name</button>
      </div>
      <TaskResult task={renaming} />
    </form>
  {/if}
  <p class="row tight">
    <RunResult job={latest} />
    <span class="hint">{timeOf(latest)}</span>
  </p>
  <div class="hint">
    <p>
      {describeSource(latest)} → {describeTarget(latest)}{deidentificationOf(latest.recipe)
        ? ', de-identified'
        : ''}
    </p>
    {#each lines.slice(0, MOST_LINES) as line, place (place)}
      <p class="clipped">{shorten(line, 300)}</p>
    {/each}
    {#if lines.length > MOST_LINES}<p>… and {countOf(lines.length - MOST_LINES, 'more line')}</p>{/if}
  </div>
  {#if earlier.length > 0}
    <details class="smaller" bind:open={isOpen}>
      <summary>{countOf(earlier.length, 'earlier run')}</summary>
      <ul class="bare stack tight">
        {#each isOpen ? earlier : [] as job (job.id)}
          <li class="row tight">
            <a href={resolve(`/?job=${job.id}`)}>{timeOf(job)}</a>
            <RunResult {job} />
            {#if (job.recipe.title ?? name) !== name}<span class="hint">{job.recipe.title}</span>{/if}
          </li>
        {/each}
      </ul>
    </details>
  {/if}
</div>

<style>
  h2 {
    flex: 1 1 14rem;
    min-width: 0;
  }

  ul {
    margin: var(--space-2) 0 0 var(--space-4);
  }
</style>
