<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Job } from '$lib/engine/job/job';
  import { shorten } from '$lib/fhir/wording';
  import { callEngine } from '../bridge';
  import { Refreshed } from '../parts/calls.svelte';
  import EmptyState from '../parts/EmptyState.svelte';
  import Loading from '../parts/Loading.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import { describeSelection, describeSource, describeState, describeTarget, formatCount } from '../words';

  const list: Refreshed<Job[]> = new Refreshed(async () => {
    try {
      return await callEngine((engine) => engine.jobs());
    } catch (cause) {
      list.value = await callEngine((engine) => engine.salvagedJobs()).catch(() => undefined);
      throw cause;
    }
  }, 1000);
  const { value: jobs, error } = $derived(list);
</script>

<section class="card stack">
  <h1>Jobs</h1>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}
  {#if jobs?.length === 0 && !error}
    <EmptyState
      title="This browser has no jobs yet."
      hint="Each transfer is listed here, to resume, verify or undo."
    />
  {:else if jobs?.length}
    <Scroller>
      <table>
        <thead>
          <tr>
            {#each ['Job', 'Source', 'Target', 'Written', 'State'] as title (title)}
              <th scope="col">{title}</th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each jobs as job (job.id)}
            {@const { id, createdAt, tally, removal } = job}
            {@const { withdraw, options } = job.recipe}
            {@const { label, tone } = describeState(job)}
            <tr>
              <td>
                <a href={resolve(`/?job=${id}`)}>{new Date(createdAt).toLocaleString()}</a>
                {#if withdraw || options.sync}<div class="hint">{withdraw ? 'Withdrawal' : 'Sync'}</div>{/if}
              </td>
              <td class="long">
                {describeSource(job)}
                <div class="hint">{shorten(describeSelection(job).join(', '), 80)}</div>
              </td>
              <td class="long">{describeTarget(job)}</td>
              <td>
                <span class="written">{formatCount(tally.created + tally.updated + tally.incomplete)}</span>
                {#if removal}<div class="hint nowrap">{formatCount(removal.deleted)} deleted</div>{/if}
              </td>
              <td><span class="chip nowrap {tone}">{label}</span></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
  {:else if !error}
    <Loading text="Reading the jobs" />
  {/if}
</section>

<style>
  .long {
    overflow-wrap: anywhere;
  }

  @media (width < 44rem) {
    thead {
      display: none;
    }

    tr {
      display: grid;
      gap: var(--space-1);
      padding-block: var(--space-3);
      border-top: 1px solid var(--line);
    }

    td {
      padding: 0;
      border: 0;
    }

    .long + .long::before {
      content: '→ ';
    }

    .written::after {
      content: ' written';
    }
  }
</style>
