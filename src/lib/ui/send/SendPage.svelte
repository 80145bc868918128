<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { loadConfig } from '$lib/auth/connections';
  import { destinationsFor } from '$lib/auth/destinations';
  import { patientInContext } from '$lib/auth/keyring.svelte';
  import { lastLaunch } from '$lib/auth/sign-in';
  import { FerryError, messageOf } from '$lib/client/errors';
  import { JobWatch } from '../job/job-watch.svelte';
  import { Answer } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import PlainError from '../sign-in/PlainError.svelte';
  import { BOXES, patientOf, tickedIn } from './boxes';
  import { withClientId, type NamedServer } from './destination-sign-in.svelte';
  import EarlierJobs from './EarlierJobs.svelte';
  import PatientFacts from './PatientFacts.svelte';
  import SendForm from './SendForm.svelte';
  import SendJob from './SendJob.svelte';

  const launch = lastLaunch.load();
  const source = launch?.role === 'source' ? launch.base : undefined;
  const patient = $derived(patientInContext(source));
  const chart = new Answer(
    () => (source && patient ? { source, patient } : undefined),
    async (engine, _id, asked) => {
      const resource = await engine.readPatient('source', asked.source, `Patient/${asked.patient}`);
      if (!resource) throw new FerryError(`${asked.source} does not have Patient/${asked.patient}.`);
      return { resource, types: await engine.recordTypes(asked.source) };
    },
  );

  const jobId = $derived(page.url.searchParams.get('job'));
  const watch = $derived(jobId === null ? undefined : new JobWatch(jobId));
  const job = $derived(watch?.job);
  const isOwn = $derived(job && patient && job.recipe.source.url === source && patientOf(job) === patient);
  $effect(() => watch?.watch());

  let ticked = $state.raw(BOXES);
  let target = $state<string>();
  /** The job that a press on this page has asked for. After a reload, nothing starts unasked. */
  let pressed = $state<string>();
  // Whoever goes back from a job finds the choices that it was made with.
  $effect(() => {
    if (job && isOwn) [ticked, target] = [tickedIn(job.recipe), job.target];
  });

  let section: HTMLElement;
  $effect(() => {
    void [jobId, job?.state, watch?.isActing];
    // The button that was pressed has been disabled or replaced.
    const focused = document.activeElement;
    if (focused === document.body || focused?.matches(':disabled')) section.focus({ preventScroll: true });
  });

  async function loadDestinations(): Promise<NamedServer[]> {
    const config = await loadConfig();
    if (typeof config === 'string') throw new FerryError(config);
    return Promise.all(destinationsFor(config, source ?? '').map(withClientId));
  }

  async function show(id: string): Promise<void> {
    pressed = id;
    await goto(resolve(`/send/?job=${id}`), { keepFocus: true });
  }
</script>

<!-- The Back button may bring back a page of an earlier launch, with that patient's sign-in still in memory. -->
<svelte:window onpageshow={({ persisted }) => persisted && location.reload()} />

<section class="card stack" data-job-state={isOwn ? job?.state : undefined} tabindex="-1" bind:this={section}>
  <h1>
    {isOwn && job?.step === 'write' && !watch?.isOpen
      ? 'Record of what was sent'
      : "Send this patient's record"}
  </h1>
  {#if !source || !patient}
    <p class="note">No patient's chart is open here. Launch Ferry from the patient's chart in the EHR.</p>
    {@render fullForm()}
  {:else if job && !isOwn}
    <p class="note warn" role="alert">
      This page was about another patient than the one whose chart is now open, or was set up in the full
      form. Nothing more is sent from here.
    </p>
    <p><a href={resolve('/send/')}>Go to the patient whose chart is open</a></p>
    {@render fullForm()}
  {:else}
    {#await loadDestinations() then destinations}
      {@const destination = destinations.find(({ base }) => base === job?.target)}
      {#if chart.value}
        <PatientFacts resource={chart.value.resource} />
      {:else if chart.error}
        <PlainError
          text="Ferry could not read who this patient is from the EHR. Launch it again from the chart, and ask your IT support if this goes on."
          cause={chart.error}
        />
      {:else}
        <Loading text="Reading the chart" />
      {/if}
      {#if watch && job && destination}
        {#key job.id}
          <SendJob {watch} {job} {destination} isPatientShown={!!chart.value} bind:pressed />
        {/key}
        {@render fullForm()}
      {:else if job || destinations.length === 0}
        <p class="note">
          This site does not list {job ? "this job's destination" : 'any destination for this EHR'}.
        </p>
        {@render fullForm()}
      {:else if watch?.isUnknown}
        <p class="alert" role="alert">
          This browser has no such record. Each stays in the browser that made it.
        </p>
        <p><a href={resolve('/send/')}>Go to the patient whose chart is open</a></p>
      {:else if watch}
        <Loading text="Opening" error={watch.error} />
      {:else if chart.value}
        <EarlierJobs {source} {patient} {destinations} />
        {#key patient}
          <SendForm
            {source}
            {patient}
            {destinations}
            types={chart.value.types}
            bind:ticked
            bind:target
            onjob={show}
          />
        {/key}
      {:else if chart.error}
        {@render fullForm()}
      {/if}
    {:catch error}
      <div class="alert stack tight" role="alert">
        <p>Ferry cannot list the destinations. Pass this on to your IT support:</p>
        <p>{messageOf(error)}</p>
      </div>
      {@render fullForm()}
    {/await}
  {/if}
</section>

{#snippet fullForm()}
  <p class="smaller unprinted">
    <a href={resolve(jobId === null ? '/' : `/?job=${jobId}`)}>Open the full form</a>
  </p>
{/snippet}

<style>
  section {
    width: min(44rem, 100%);
    margin-inline: auto;
  }

  @media print {
    section {
      width: auto;
      border: 0;
      box-shadow: none;
    }

    section :global(:is(.unprinted, button)) {
      display: none;
    }
  }
</style>
