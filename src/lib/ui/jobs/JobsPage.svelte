<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { callEngine } from '../bridge';
  import { focusAfterChange } from '../parts/browser';
  import { Refreshed } from '../parts/calls.svelte';
  import EmptyState from '../parts/EmptyState.svelte';
  import Loading from '../parts/Loading.svelte';
  import TextField from '../parts/TextField.svelte';
  import { countOf } from '../words';
  import { groupByRecipe, searchGroups } from './groups';
  import RecipeRuns from './RecipeRuns.svelte';

  const AT_ONCE = 50;

  const list: Refreshed<Job[]> = new Refreshed(async () => {
    try {
      return await callEngine((engine) => engine.jobs());
    } catch (cause) {
      list.value = await callEngine((engine) => engine.salvagedJobs()).catch(() => undefined);
      throw cause;
    }
  }, 1000);
  const { value: jobs, error } = $derived(list);
  /** The search is never in the URL, since the browser's history would keep a patient's name. */
  let search = $state('');
  let most = $state(AT_ONCE);
  let section = $state<HTMLElement>();
  const found = $derived(searchGroups(groupByRecipe(jobs ?? []), search));
  const count = $derived(found.reduce((sum, { matches }) => sum + matches.length, 0));

  function showMore(): void {
    void focusAfterChange(section, `:scope > ul > li:nth-child(${most + 1}) a`);
    most += AT_ONCE;
  }
</script>

<section class="card stack" bind:this={section}>
  <h1>Jobs</h1>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}
  {#if jobs?.length === 0 && !error}
    <EmptyState
      title="This browser has no jobs yet."
      hint="Each transfer is listed here, to resume, verify, undo or run again."
    />
  {:else if jobs?.length}
    <div class="narrow" role="search">
      <TextField label="Find a job" placeholder="A name, server, file or state" bind:value={search} />
      <p class="hint" role="status">
        {#if search.trim() === ''}{countOf(count, 'job')}, the latest first
        {:else if count === 0}No job has all of these words.
        {:else}{countOf(count, 'job')} found{/if}
      </p>
    </div>
    {#if found.length > 0}
      <ul class="bare stack" aria-label="Jobs by recipe">
        {#each found.slice(0, most) as group (group.key)}
          <li class="parted"><RecipeRuns {group} onrenamed={list.refresh} /></li>
        {/each}
      </ul>
    {/if}
    {#if found.length > most}<div><button onclick={showMore}>Show older</button></div>{/if}
  {:else if !error}
    <Loading text="Reading the jobs" />
  {/if}
</section>
