<script lang="ts">
  import type { Snippet } from 'svelte';
  import { hasProblems } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import type { ReadFailure } from '$lib/services/patients/reader';
  import type { PatientFilter } from '$lib/services/patients/patients';
  import type { JobProps } from '../job/job-watch.svelte';
  import UntickedList from '../leave-out/UntickedList.svelte';
  import { Ticks } from '../leave-out/ticks.svelte';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import Pager from '../parts/Pager.svelte';
  import TextField from '../parts/TextField.svelte';
  import { countOf, formatCount } from '../words';
  import DepartingPatients from './DepartingPatients.svelte';
  import NamesUnread from './NamesUnread.svelte';
  import PatientItem from './PatientItem.svelte';
  import { hasPatientsToShow, readNamesAgain, revisionOf } from './reading.svelte';

  const PAGE = 10;

  interface Props extends JobProps {
    /** How many items of a kind a record shows at a time. */
    itemsPerKind?: number;
    /** Says in a page's own words why the names could not be read. */
    explainFailure?: Snippet<[failure: ReadFailure, readAgain: () => void]>;
  }

  const { job, itemsPerKind = 15, explainFailure }: Props = $props();
  const ticks = new Ticks(() => job);
  let typed = $state('');
  let start = $state(0);
  let filter = $state.raw<PatientFilter>({ text: '' });
  let section = $state<HTMLElement>();
  const isFiltered = $derived(filter.text !== '' || filter.onlyProblems === true);
  const isShown = $derived(hasPatientsToShow(job));
  const hasTrouble = $derived(hasProblems(job) || job.state === 'cancelled' || job.state === 'failed');

  const found = new Latest(
    async (engine) => (isShown && isFiltered ? engine.findPatients(job.id, filter) : undefined),
    { inputs: () => [revisionOf(job), filter] },
  );
  const places = $derived(
    found.value?.places.slice(start, start + PAGE) ??
      Array.from({ length: PAGE }, (_, place) => start + place),
  );
  const listed = new Latest(
    async (engine) => ({ id: job.id, page: isShown ? await engine.patients(job.id, places) : undefined }),
    { inputs: () => [revisionOf(job), places] },
  );
  const page = $derived(listed.value?.id === job.id ? listed.value.page : undefined);
  const count = $derived(page?.count ?? job.preview?.patients);
  const failure = $derived(found.value?.failure ?? page?.failure);
  const unlisted = $derived(
    page && !page.hasMore && !found.value ? page.count - start - page.rows.length : 0,
  );

  function narrow(changes: Partial<PatientFilter>): void {
    [filter, start] = [{ ...filter, ...changes }, 0];
  }

  function onType(text: string): void {
    typed = text;
    if (text.trim() === '') narrow({ text: '' });
  }

  function readAgain(): void {
    readNamesAgain();
    section?.focus({ preventScroll: true });
  }
</script>

{#if isShown && count !== 0}
  <section
    class="stack tight"
    aria-label="Patients"
    aria-busy={listed.isPending || found.isPending}
    tabindex="-1"
    bind:this={section}
  >
    <div>
      <h3>{count === 1 ? 'Patient' : `Patients${count ? ` (${formatCount(count)})` : ''}`}</h3>
      <p class="hint">
        {#if deidentificationOf(job.recipe)}Shown de-identified, as they are sent.{/if}
        {#if ticks.areOffered}Untick a patient to leave out all of their data.{/if}
        {#if page?.isPartial}An earlier release planned this job, and did not record whose the other data is.{/if}
      </p>
    </div>
    {#if (count ?? 0) > PAGE}
      <div class="finder row" role="search" aria-label="Patients of this job">
        <div class="grows">
          <TextField
            label="Name, birth date or record number"
            value={typed}
            onchange={onType}
            onenter={() => narrow({ text: typed.trim() })}
          />
        </div>
        <button onclick={() => narrow({ text: typed.trim() })}>Look for</button>
        {#if hasTrouble || filter.onlyProblems}
          <label class="option wide">
            <input
              type="checkbox"
              bind:checked={() => filter.onlyProblems ?? false, (onlyProblems) => narrow({ onlyProblems })}
            />
            Only patients with a problem
          </label>
        {/if}
      </div>
      <p class="hint" aria-live="polite">
        {#if isFiltered && found.isPending}
          Looking through {countOf(count ?? 0, 'patient')}…
        {:else if found.value}
          Found {countOf(found.value.places.length, 'patient')}.
          {#if found.value.isByTarget}The target looks for the start of a name, or a whole record number.{/if}
        {/if}
      </p>
    {/if}
    {#if found.error}<p class="alert" role="alert">{found.error}</p>{/if}
    {#if failure && explainFailure}{@render explainFailure(failure, readAgain)}{:else if failure}<NamesUnread
        {job}
        {failure}
        onagain={readAgain}
      />{/if}
    {#if !page}
      <Loading text="Reading who they are" error={listed.error} />
    {:else if page.rows.length > 0}
      <ul class="bare framed">
        {#each page.rows as row (row.place)}
          <PatientItem
            {job}
            {ticks}
            {row}
            {itemsPerKind}
            startsOpen={page.count === 1}
            isPartial={page.isPartial}
          />
        {/each}
      </ul>
    {/if}
    {#if unlisted > 0 && !page?.isPartial && !listed.isPending}
      <p class="hint">There was nothing new to send for {countOf(unlisted, 'more patient')}.</p>
    {/if}
    <Pager
      bind:start
      size={PAGE}
      total={found.value?.places.length ?? count ?? 0}
      hasMore={found.value ? undefined : page?.hasMore && start + PAGE < page.count}
      of="patients"
    />
    {#if page?.isFromTarget && !failure}
      <p class="hint">Names that Ferry does not hold are read from the target, as it has them now.</p>
    {/if}
  </section>
{/if}
{#if job.state === 'planned' && job.findings.deletion}<DepartingPatients {job} />{/if}
<UntickedList {ticks} />

<style>
  .finder {
    align-items: end;
    max-width: 34rem;
  }

  .finder button {
    margin-bottom: var(--space-1);
  }

  ul {
    border: 1px solid var(--line);
  }
</style>
