<script lang="ts">
  import { resolve } from '$app/paths';
  import { canRetry, hasWritten } from '$lib/engine/job/job';
  import type { JobProps } from '../job/job-watch.svelte';
  import { Latest } from '../parts/calls.svelte';
  import JobPatients from '../patients/JobPatients.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import PlainError from '../sign-in/PlainError.svelte';
  import { BOXES, tickedIn } from './boxes';
  import { listGaps, listLosses, readFacts } from './concerns';
  import { DestinationSignIn, type NamedServer } from './destination-sign-in.svelte';

  /** Paper has no next page to turn to. A longer list says how many it leaves out. */
  const ITEMS_PER_KIND = 500;

  const { watch, job, destination }: JobProps & { destination: NamedServer } = $props();
  const { name } = $derived(destination);
  const signIn = new DestinationSignIn();
  const facts = new Latest((engine) => readFacts(engine, job, name), { inputs: () => job.findings });
  const problems = $derived([
    ...listLosses(job, name),
    ...listGaps(facts.value ?? { job, name, warnings: [], unreadable: [] }),
  ]);
  const unticked = $derived(BOXES.filter((box) => !tickedIn(job.recipe).includes(box)));
  const cause = $derived(watch.error ?? job.error);
  const time = $derived(
    new Date(job.measures?.lastWorkedAt ?? job.createdAt).toLocaleString(undefined, {
      dateStyle: 'long',
      timeStyle: 'short',
    }),
  );
  const [tone, verdict] = $derived.by(() => {
    if (job.undo) return ['warn', `This was sent to ${name}, and some or all of it was later taken back.`];
    if (!hasWritten(job) && job.state !== 'done')
      return ['bad', `Nothing is known to have arrived at ${name}.`];
    if (job.state !== 'done') return ['warn', `Only a part arrived at ${name}.`];
    return problems.length > 0
      ? ['warn', `All that Ferry could read arrived at ${name}.`]
      : ['good', `All that you ticked arrived at ${name}.`];
  });
</script>

<div class="note {tone}" role="status">
  <p class="lead"><strong>{verdict}</strong></p>
  <p>
    {time}.
    {#if job.preview?.matched?.some(([type]) => type === 'Patient')}
      It went to the patient whom they already had. Where they had an item too, their version stays.
    {/if}
  </p>
</div>
<div class="row unprinted">
  <button onclick={() => print()}>Print</button>
  <a href={resolve('/send/')}>Send again, or somewhere else</a>
</div>
{#if !job.undo}
  {#if problems.length > 0}
    <section class="stack tight" aria-label="What is missing">
      <h2>What is missing</h2>
      {#each problems as problem (problem)}<p>{problem}</p>{/each}
      {#if canRetry(job)}
        <div>
          <button class="primary" {...watch.button((engine, id) => engine.retry(id), 'running')}>
            Try again
          </button>
        </div>
      {/if}
    </section>
  {/if}
  {#if cause}<PlainError text="Sending ran into a fault. Ask your IT support if this goes on." {cause} />{/if}
  <section class="stack tight" aria-label="What arrived">
    <h2>What arrived</h2>
    <JobPatients {watch} {job} itemsPerKind={ITEMS_PER_KIND}>
      {#snippet explainFailure({ reason, needsSignIn }, readAgain)}
        {#if needsSignIn}
          <p class="note">Ferry keeps no copy of the record. Sign in to {name} to list each item.</p>
          <div class="row">
            <button onclick={async () => (await signIn.run(destination)) && readAgain()}>
              Sign in to {name}
            </button>
            <span class="hint" role="status">{signIn.status}</span>
          </div>
          {#if signIn.failure}<PlainError {...signIn.failure} />{/if}
        {:else}
          <PlainError
            text="Ferry keeps no copy of the record, and could not read it from {name} to list each item."
            cause={reason}
          />
          <div><button onclick={readAgain}>Read it again</button></div>
        {/if}
      {/snippet}
    </JobPatients>
  </section>
  {#if unticked.length > 0}
    <p><strong>Not ticked, and not sent:</strong> {unticked.map(({ label }) => label).join(', ')}.</p>
  {/if}
  {#if job.state !== 'done'}
    <details class="unprinted">
      <summary>Details for IT support</summary>
      <div class="stack tight"><JobLists {job} group="problems" /></div>
    </details>
  {/if}
{/if}
