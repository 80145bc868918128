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

  const { watch, job, name }: JobProps & { name: string } = $props();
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
    <JobPatients {watch} {job} />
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
