<script lang="ts">
  import { onDestroy, tick } from 'svelte';
  import { hasStarted } from '../job/progress';
  import DropZone from '../parts/DropZone.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import { describeSource } from '../job/description';
  import { countOf, describeFiles } from '../words';
  import AwaitedFiles from './AwaitedFiles.svelte';
  import {
    isTextField,
    listerOfPaste,
    listHandles,
    listPicked,
    listTransferred,
    withoutKeyFiles,
  } from './file-listing';
  import type { FileListing, Lister } from './file-listing';
  import { noteRoots } from './file-roots';
  import { addFiles, awaitsMoreFiles, withDistinctNames } from './file-set';
  import type { Addition, ChosenFile, JobFiles } from './file-set';
  import FileList from './FileList.svelte';
  import type { Origin } from './recipes';
  import type { FieldsProps } from './values';

  interface Props extends FieldsProps {
    shown?: JobFiles;
    /** Set while a job that is run again waits for its files. */
    repeated?: Origin;
    /** While folders are being listed some files are missing, and the form must wait for them. */
    onlisting(isListing: boolean): void;
    /** Is offered a file that comes alone to a form without files, and says whether it has taken that. */
    takesAlone(file: File): boolean;
  }

  /** What the latest drop brought, and what it made of the form's files. */
  type Outcome = { files: ChosenFile[]; listing: FileListing; note?: Note };
  /** `added` is the new files by themselves, and `followsJob` whether a job has started with the earlier ones. */
  type Note = { addition: Addition; added: ChosenFile[]; followsJob: boolean };

  const { values, shown, repeated, onchange, onlisting, takesAlone }: Props = $props();
  const files: ChosenFile[] = $derived(values.files);

  // Each of these holds only as long as `files` is the very list that it was made for.
  let awaited = $state.raw<{ files: ChosenFile[]; drops: symbol[] }>();
  let outcome = $state.raw<Outcome>();
  let keptDespitePaste = $state.raw<ChosenFile[]>();
  let summary: HTMLElement;

  const drops = $derived(awaited?.files === files ? awaited.drops : []);
  const isListing = $derived(drops.length > 0);
  const filesJob = $derived(shown?.files === files ? shown.job : undefined);
  const isUsedUp = $derived(filesJob !== undefined && !awaitsMoreFiles(filesJob));
  $effect(() => onlisting(isListing));
  onDestroy(() => (awaited = undefined));

  const namesOf = (some: ChosenFile[]): string => describeFiles(some.map(({ name }) => name));

  async function take(list: Lister): Promise<void> {
    const drop = Symbol();
    const isWanted = (): boolean => drops.includes(drop);
    awaited = { files, drops: [...drops, drop] };
    const listing = await withoutKeyFiles(await list(isWanted));
    noteRoots(listing);
    const [only, other] = listing.files.map(({ content }) => content);
    if (isWanted() && files.length === 0 && only instanceof File && !other && takesAlone(only))
      awaited = { files, drops: drops.filter((one) => one !== drop) };
    // Another drop may land while this one's files are being compared.
    while (isWanted()) {
      const earlier = files;
      const result = await combine(earlier, listing);
      if (files !== earlier || !isWanted()) continue;
      awaited = { files: result.files, drops: drops.filter((other) => other !== drop) };
      show(result);
      await tick();
      summary.parentElement?.scrollIntoView({ block: 'nearest' });
    }
  }

  async function combine(earlier: ChosenFile[], listing: FileListing): Promise<Outcome> {
    const added = withDistinctNames(listing.files);
    if (added.length === 0) return { files: earlier, listing };
    if (earlier.length === 0) return { files: added, listing };
    const addition = await addFiles(earlier, listing.files);
    // Whoever mends a file of a finished job and chooses it again is still at that job.
    const isNewSet = isUsedUp && addition.replaced.changed.length === 0;
    const followsJob = filesJob !== undefined && hasStarted(filesJob);
    return { files: isNewSet ? added : addition.files, listing, note: { addition, added, followsJob } };
  }

  function show(result: Outcome): void {
    outcome = result;
    onchange({ files: result.files });
  }

  /** After the job's view, which comes back at the same time and scrolls to itself. */
  function reveal(question: HTMLElement): void {
    requestAnimationFrame(() => {
      question.focus({ preventScroll: true });
      question.scrollIntoView({ block: 'center' });
    });
  }

  function paste(event: ClipboardEvent): void {
    const data = event.clipboardData;
    if (!data || isTextField(event.target)) return;
    event.preventDefault();
    const list = listerOfPaste(data);
    if (list) void take(list);
    else keptDespitePaste = files;
  }

  function choose(chosen: ChosenFile[], addition = outcome?.note?.addition): void {
    if (outcome?.note && addition) show({ ...outcome, files: chosen, note: { ...outcome.note, addition } });
  }

  function keepBoth({ files: together, kept, replaced }: Addition): void {
    const both = withDistinctNames([...replaced.namesake, ...together]);
    const rest = { ...replaced, namesake: [] };
    choose(both, { files: both, kept: kept + replaced.namesake.length, replaced: rest });
  }
</script>

<svelte:window onpaste={paste} />

<DropZone
  cue={files.length > 0 && !isUsedUp
    ? 'Drop files or folders to add them to the source'
    : 'Drop files or folders to make them the source'}
  isActive={files.length > 0}
  ondrop={(data) => take((isWanted) => listTransferred(data, isWanted))}
>
  <FileButton
    label="Choose files"
    takes="files"
    onfiles={(picked) => take(() => listPicked(picked))}
    onhandles={(picked) => take(() => listHandles(picked))}
  />
  <FileButton label="Choose a folder" takes="folder" onfiles={(picked) => take(() => listPicked(picked))} />
  {#if isListing}
    <button type="button" onclick={() => (awaited = undefined)}>Stop</button>
  {:else if files.length > 0}
    <button type="button" onclick={() => onchange({ files: [] })}>Remove them</button>
  {/if}
  <p class="wide" aria-live="polite" bind:this={summary}>
    {#if isListing}
      Listing the files…
    {:else if files.length > 0}
      <strong>The source is {countOf(files.length, 'file')}:</strong>
      <span class="hint">{namesOf(files)}</span>
    {:else}
      <span class="hint">
        Or drop files and folders anywhere on this page, or paste them or their text outside the fields. JSON,
        NDJSON, XML and Turtle, also in zip, tar or gzip.
      </span>
    {/if}
  </p>
  {#if repeated}
    <div
      class="note warn stack tight wide"
      role="status"
      aria-label="Awaited files"
      tabindex="-1"
      {@attach reveal}
    >
      <AwaitedFiles origin={repeated} {values} />
    </div>
  {:else if shown?.job.recipe.source.files && shown.files.length === 0 && awaitsMoreFiles(shown.job)}
    <p class="note wide">
      The form no longer holds the files of the job below ({describeSource(shown.job)}). To mend them or add
      to them, choose them again too.
    </p>
  {/if}
  {#if outcome?.files === files}
    {@const { listing, note } = outcome}
    {@render problems(listing)}
    {#if note && !isListing && !(filesJob && hasStarted(filesJob))}{@render additionNote(note)}{/if}
  {/if}
  {#if keptDespitePaste === files}
    <p class="hint wide" role="status">
      What you pasted is not FHIR JSON, XML or Turtle, so the source stays as it was.
    </p>
  {/if}
  {#if files.length > 1 && !isListing}
    <FileList {files} onremove={(removed) => onchange({ files: files.filter((file) => file !== removed) })} />
  {/if}
</DropZone>

{#snippet problems({ unopened, emptyFolders, keys = [], ...listing }: FileListing)}
  {#if unopened.length > 0}
    <div class="alert wide" role="alert">
      The browser could not open these, so they are not part of the source:
      <p class="names">{unopened.toSorted().join('\n')}</p>
    </div>
  {/if}
  {#if keys.length > 0}
    <p class="note wide" role="status">
      Left out of the source, as a private key: {describeFiles(keys)}. To sign in with it, choose SMART
      Backend Services and press Choose a key file.
    </p>
  {/if}
  {#if listing.files.length + unopened.length + keys.length === 0}
    <div class="alert wide" role="alert">
      The browser found no files in {describeFiles(emptyFolders) || 'that folder'}.
    </div>
  {:else if emptyFolders.length > 0}
    <p class="hint wide">The browser found no files in {describeFiles(emptyFolders)}.</p>
  {/if}
{/snippet}

{#snippet additionNote({ addition, added, followsJob }: Note)}
  {@const { same, changed, namesake } = addition.replaced}
  {@const isAlone = files === added}
  {@const kept = `${countOf(addition.kept, 'file')} from ${followsJob ? 'the last job' : 'before'}`}
  {#if !isAlone || addition.kept > 0}
    <div
      class="note stack tight wide"
      class:warn={!isAlone && (namesake.length > 0 || (followsJob && addition.kept > 0))}
      role="status"
    >
      {#if isAlone}
        {@const keepAll = (): void => choose(addition.files)}
        {@render offer(`This is a new set, without ${kept}.`, 'Keep the earlier files too', keepAll)}
      {:else}
        {#if addition.kept > 0}
          {@render offer(`The source also has ${kept}.`, 'Use only the new files', () => choose(added))}
        {/if}
        {#if namesake.length > 0}
          {@const replaced = `Replaced by a different file of the same name: ${namesOf(namesake)}.`}
          {@render offer(replaced, 'Keep both', () => keepBoth(addition))}
        {/if}
        {#if changed.length > 0}
          <p>Changed on disk, and replaced by the new version: {namesOf(changed)}.</p>
        {/if}
        {#if same.length > 0}<p>Already chosen, and taken once: {namesOf(same)}.</p>{/if}
      {/if}
    </div>
  {/if}
{/snippet}

{#snippet offer(text: string, label: string, onclick: () => void)}
  <p class="row"><span>{text}</span><button type="button" class="small" {onclick}>{label}</button></p>
{/snippet}
