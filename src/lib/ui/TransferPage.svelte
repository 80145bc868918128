<script lang="ts">
  import { untrack } from 'svelte';
  import { afterNavigate, goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { hasEnded, isReplaceable, type Job } from '$lib/engine/job/job';
  import { callEngine } from './bridge';
  import ChangedFiles from './form/ChangedFiles.svelte';
  import { offerForm } from './form/context';
  import { tabChoice } from './form/deidentify.svelte';
  import { rootNamesOf } from './form/file-roots';
  import { filesForRerun, findChanged } from './form/file-set';
  import { formFromLink } from './form/link';
  import RecipeButtons from './form/RecipeButtons.svelte';
  import {
    awaitedFiles,
    currentRecipe,
    fieldsChosenIn,
    hasNamedFiles,
    originOfJob,
    type Origin,
  } from './form/recipes';
  import { offerRevising } from './form/revising';
  import {
    findHandles,
    hasAllFiles,
    keepHandles,
    originOfRepeat,
    reopen,
    reopenedFoldersOf,
  } from './form/repeat';
  import TransferForm from './form/TransferForm.svelte';
  import { formFromRecipe, isSameForm, recipeOfForm, type FormValues } from './form/values';
  import { JobWatch } from './job/job-watch.svelte';
  import LazyJobView from './job/LazyJobView.svelte';
  import ToCommand from './job/ToCommand.svelte';
  import { takeRerun } from './jobs/rerun';
  import { Task } from './parts/calls.svelte';
  import Prose from './parts/Prose.svelte';
  import PageTitle from './shell/PageTitle.svelte';
  import { tabWork } from './shell/tab-work.svelte';
  import WindowNote from './storage/WindowNote.svelte';
  import { describeState, isSourceEmpty } from './job/state';
  import { describeFiles } from './words';

  let values = $state.raw(formFromLink(page.url.searchParams));
  /** The form as it stood for the job on show. */
  let previewed = $state.raw<{ id: string; values: FormValues }>();
  /** An opened recipe, or a job that is run again. Until the next preview, the form stands for it and not for the job on show. */
  let opened = $state.raw<Origin>();
  /** Saving or opening a recipe. */
  const recipeTask = new Task();
  const submission = new Task();
  const { isBusy: isSubmitting, error } = $derived(submission);
  /** The files that the latest preview found changed on disk. */
  let changed = $state.raw(new Set<FormValues['files'][number]>());
  const changedFiles = $derived(values.files.filter((file) => changed.has(file)));

  /** The job whose Run again was pressed on the Jobs page, until it has filled in the form. */
  let rerunId = takeRerun();

  const jobId = $derived(page.url.searchParams.get('job'));
  const watch = $derived(jobId === null ? undefined : new JobWatch(jobId));
  const job = $derived(watch?.job);
  const shown = $derived(
    job && previewed?.id === job.id ? { job, files: previewed.values.files } : undefined,
  );
  const origin = $derived(opened ?? (shown && previewed && originOfJob(shown.job, previewed.values)));
  const isOutdated = $derived(
    previewed !== undefined && (!!opened || !isSameForm(values, previewed.values) || changedFiles.length > 0),
  );

  /** The job for which the user has gone back to the form. */
  let unfoldedFor = $state<string | null>(null);
  /** A job has the screen, unless the next step is to mend the form. */
  const isFolded = $derived.by(() => {
    if (jobId === null || jobId === unfoldedFor || watch?.isUnknown) return false;
    if (opened || error !== undefined || changedFiles.length > 0) return false;
    if (!job || job.step === 'write' || job.signIn) return true;
    return !(hasEnded(job) || job.error || isSourceEmpty(job));
  });

  $effect(() => watch?.watch());

  $effect(() => {
    if (!job || isSubmitting || previewed?.id === job.id) return;
    previewed = { id: job.id, values: formFromRecipe(job.recipe) };
    values = tabChoice.forJob(previewed.values, job.id);
    opened = undefined;
    if (rerunId === job.id) untrack(() => runAgain(job));
    rerunId = undefined;
  });

  // Until a job has filled in the form, the values are still those of the page before.
  $effect(() => {
    if (jobId === null || shown) tabChoice.note(values, jobId);
  });

  // What is chosen in a preview, such as a sync, shows in the form, and is kept when the form is changed.
  $effect(() => {
    const chosen = shown && previewed && fieldsChosenIn(shown.job, previewed.values);
    if (!chosen || !previewed) return;
    previewed = { ...previewed, values: { ...previewed.values, ...chosen } };
    if (!opened) values = { ...values, ...chosen };
  });

  afterNavigate(({ type }) => {
    if (type === 'enter' || jobId !== null) return;
    values = formFromLink(page.url.searchParams);
    previewed = opened = submission.error = undefined;
  });

  // A complaint about the form lapses when the user turns to another job, or acts on this one.
  const stage = $derived(`${jobId} ${job?.state}`);
  $effect(() => {
    if (stage) submission.error = undefined;
  });

  offerForm(() => ({ values, origin }));
  offerRevising((changesTo, when) => {
    values = { ...values, ...changesTo(values) };
    if (when !== 'later') void submission.run(preview);
  });

  /** Waits a frame for the job's view, which comes back at the same time and scrolls to itself. */
  function reveal(complaint: HTMLElement): void {
    requestAnimationFrame(() => complaint.scrollIntoView({ block: 'nearest' }));
  }

  function open(recipe: Origin): void {
    [opened, submission.error] = [recipe, undefined];
    values = { ...recipe.values, files: hasNamedFiles(recipe.recipe, values) ? values.files : [] };
  }

  /** Putting the form back makes it stand for the job's recipe again. A wish to de-identify is never put back. */
  function runAgain(repeated: Job, changes?: Partial<FormValues>): void {
    const { deidentify, rules } = values;
    const before = previewed?.values ?? values;
    const files = filesForRerun(repeated, before.files, values.files);
    values = { ...before, ...(deidentify !== 'none' && { deidentify, rules }), ...changes, files };
    opened = undefined;
    void submission.run(async () => {
      const isFromFiles = repeated.recipe.source.files !== undefined;
      const isUntouched = isFromFiles && files === before.files;
      const handles = isUntouched ? await findHandles(repeated, files).catch(() => undefined) : undefined;
      if (!handles && (!isFromFiles || before.files.length > 0)) return preview(repeated.id);
      opened = originOfRepeat(repeated, before);
      if (handles) void readAnew(opened, handles);
      else if (hasFilesToRepeat()) await preview();
    });
  }

  /** The form asks for the files meanwhile, since the browser's question may never be answered. */
  async function readAnew({ repeats, ...asking }: Origin, handles: FileSystemHandle[]): Promise<void> {
    const opening = { ...asking, repeats: repeats && { ...repeats, isOpening: true } };
    [opened, values] = [opening, { ...values, files: [] }];
    const { files, unopened } = await reopen(handles);
    if (opened !== opening) return;
    opened = { ...asking, repeats: repeats && { ...repeats, unopened } };
    if (values.files.length > 0) return;
    values = { ...values, files };
    if (files.length > 0 && unopened.length === 0) await submission.run(preview);
  }

  function hasFilesToRepeat(): boolean {
    return opened?.repeats !== undefined && !values.erased && hasAllFiles(opened, values.files);
  }

  function change(changes: Partial<FormValues>): void {
    values = { ...values, ...changes };
    unfoldedFor = jobId;
    if (changes.files && hasFilesToRepeat()) void submission.run(preview);
  }

  async function noteChangedFiles({ files }: FormValues): Promise<boolean> {
    changed = new Set(await findChanged(files));
    return changed.size > 0;
  }

  /** A preview that runs a job again still does so with other files, so that it says how those differ. */
  function findRepeatedId(): string | undefined {
    if (opened) return opened.repeats?.id;
    return job?.step !== 'write' && values.files !== shown?.files ? job?.repeats?.id : undefined;
  }

  async function preview(repeatedId = findRepeatedId()): Promise<void> {
    const [request, from, replaced] = [values, origin, job];
    recipeTask.error = undefined;
    changed = new Set();
    if (tabChoice.missingFrom(request) && !request.withdraw)
      throw new Error('Say under De-identify whether real data is to go, and then press Preview.');
    try {
      if (await noteChangedFiles(request)) return;
      const awaited = awaitedFiles(request, from);
      const whose = opened?.repeats ? 'job' : 'recipe';
      if (awaited && opened)
        throw new Error(
          `Choose the ${whose}'s files first${awaited.length > 0 ? ': ' : ''}${describeFiles(awaited)}.`,
        );
      const recipe = awaited ? recipeOfForm(request) : currentRecipe(request, from);
      const id = await callEngine((engine) =>
        engine.preview(recipe, request.files, repeatedId, rootNamesOf(request.files)),
      );
      keepHandles(id, request.files);
      previewed = { id, values: request };
      if (opened?.recipe === from?.recipe) opened = undefined;
      void tabWork.poll();
      // A preview that was never started goes with its staged data, and Back must not lead to it.
      const replaceState = replaced !== undefined && isReplaceable(replaced);
      await goto(resolve(`/?job=${id}`), { keepFocus: true, noScroll: true, replaceState });
      if (replaceState) await callEngine((engine) => engine.discard(replaced.id));
    } catch (cause) {
      // A file may also change while the browser stores it.
      if (!(await noteChangedFiles(request))) throw cause;
    }
  }
</script>

<PageTitle
  name={job && describeState(job, { isOutdated, lacksSignIn: watch?.missingSignIn !== undefined }).label}
/>

{#if job?.recipe.withdraw}
  <h1>Withdraw a patient</h1>
{:else}
  <WindowNote />
  <TransferForm
    {values}
    isPreviewed={watch?.isOpen === true && !isOutdated}
    isBusy={isSubmitting || recipeTask.isBusy || (watch?.isBusy ?? false)}
    {isFolded}
    {shown}
    repeated={opened?.repeats && opened}
    onchange={change}
    onpreview={() => submission.run(preview)}
    onunfold={() => (unfoldedFor = jobId)}
  >
    <RecipeButtons task={recipeTask} {values} {origin} onopen={open} />
  </TransferForm>
  {#if !isFolded}
    <p class="hint">
      Jobs, and the record of what they copied, stay in this browser. A private window forgets them as it
      closes.
    </p>
  {/if}
{/if}

{#if error}
  <p class="alert" role="alert" {@attach reveal}><Prose text={error} /></p>
  <ToCommand {error} />
{/if}
{#if changedFiles.length > 0}
  <div {@attach reveal}>
    <ChangedFiles
      files={changedFiles}
      onleaveout={() => (values = { ...values, files: values.files.filter((file) => !changed.has(file)) })}
    />
  </div>
{/if}

<LazyJobView
  {watch}
  {isSubmitting}
  {isOutdated}
  reopenedFolders={reopenedFoldersOf(shown?.files ?? [])}
  onagain={() => job && runAgain(job)}
  onfull={() => job && runAgain(job, { isFull: true })}
/>
