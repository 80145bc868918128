<script lang="ts">
  import { tick } from 'svelte';
  import { afterNavigate, goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { messageOf } from '$lib/client/errors';
  import { callEngine } from './bridge';
  import ChangedFiles from './form/ChangedFiles.svelte';
  import { findChanged } from './form/file-content';
  import { filesForRerun } from './form/file-set';
  import { recipeOfForm } from './form/request';
  import TransferForm from './form/TransferForm.svelte';
  import { formFromRecipe, formFromUrl, isSameForm, type FormValues } from './form/values';
  import { JobWatch } from './job/job-watch.svelte';
  import JobView from './job/JobView.svelte';
  import Loading from './parts/Loading.svelte';
  import { choicesToKeep } from './preview/choices';
  import PageTitle from './shell/PageTitle.svelte';
  import { tabWork } from './shell/tab-work.svelte';
  import { describeState } from './words';

  let values = $state.raw(formFromUrl(page.url));
  /** The form as it stood for the job on show. */
  let previewed = $state.raw<{ id: string; values: FormValues }>();
  let isSubmitting = $state(false);
  let error = $state<string>();
  /** The files that the latest preview found changed on disk. */
  let changed = $state.raw(new Set<FormValues['files'][number]>());
  const changedFiles = $derived(values.files.filter((file) => changed.has(file)));

  const jobId = $derived(page.url.searchParams.get('job'));
  const watch = $derived(jobId === null ? undefined : new JobWatch(jobId));
  const isOutdated = $derived(
    previewed !== undefined && (!isSameForm(values, previewed.values) || changedFiles.length > 0),
  );

  $effect(() => watch?.watch());

  $effect(() => {
    const job = watch?.job;
    if (!job || isSubmitting || previewed?.id === job.id) return;
    values = formFromRecipe(job.recipe);
    previewed = { id: job.id, values };
  });

  afterNavigate(({ type }) => {
    if (type === 'enter' || jobId !== null) return;
    values = formFromUrl(page.url);
    previewed = error = undefined;
  });

  // A complaint about the form lapses when the user turns to another job, or acts on this one.
  const shown = $derived(`${jobId} ${watch?.job?.state}`);
  $effect(() => {
    if (shown) error = undefined;
  });

  /** After the job's view, which comes back at the same time and scrolls to itself. */
  function reveal(complaint: HTMLElement): void {
    void tick().then(() => complaint.scrollIntoView({ block: 'nearest' }));
  }

  function runAgain(): void {
    if (previewed)
      values = { ...previewed.values, files: filesForRerun(previewed.values.files, values.files) };
    void preview();
  }

  async function noteChanged({ files }: FormValues): Promise<boolean> {
    changed = new Set(await findChanged(files));
    return changed.size > 0;
  }

  async function preview(): Promise<void> {
    const request = values;
    const replaced = watch?.job;
    isSubmitting = true;
    error = undefined;
    changed = new Set();
    try {
      if (await noteChanged(request)) return;
      const choices = replaced && previewed && choicesToKeep(replaced, previewed.values, request);
      const recipe = recipeOfForm({ ...request, choices });
      const id = await callEngine((engine) => engine.preview(recipe, request.files));
      previewed = { id, values: request };
      void tabWork.poll();
      await goto(resolve(`/?job=${id}`), { keepFocus: true, noScroll: true });
      // A preview that was never started would otherwise keep its patient data staged.
      if (replaced?.state === 'planned' || (replaced?.state === 'paused' && replaced.step !== 'write'))
        await callEngine((engine) => engine.discard(replaced.id));
    } catch (cause) {
      // A file may also change while the browser stores it.
      if (!(await noteChanged(request))) error = messageOf(cause);
    } finally {
      isSubmitting = false;
    }
  }
</script>

<PageTitle name={watch?.job && describeState(watch.job).label} />

<TransferForm
  {values}
  isPreviewed={watch?.isOpen === true && !isOutdated}
  isBusy={isSubmitting || (watch?.isBusy ?? false)}
  shown={watch?.job && previewed?.id === watch.job.id
    ? { job: watch.job, files: previewed.values.files }
    : undefined}
  onchange={(changes) => (values = { ...values, ...changes })}
  onpreview={preview}
/>

{#if error}
  <p class="alert" role="alert" {@attach reveal}>
    {error}
  </p>
{/if}

{#if changedFiles.length > 0}
  <div {@attach reveal}>
    <ChangedFiles
      files={changedFiles}
      onremove={() => (values = { ...values, files: values.files.filter((file) => !changed.has(file)) })}
    />
  </div>
{/if}

{#if watch && !isSubmitting}
  {#if watch.job}
    <JobView
      {watch}
      job={watch.job}
      onagain={!watch.job.recipe.source.files || previewed?.values.files.length ? runAgain : undefined}
      {isOutdated}
    />
  {:else if watch.isUnknown}
    <p class="alert" role="alert">This browser has no such job. Jobs stay in the browser that made them.</p>
  {:else if watch.error}
    <p class="alert" role="alert">{watch.error}</p>
  {:else}
    <Loading text="Opening the job" />
  {/if}
{/if}
