<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { InputFile } from '../../sources/files';
  import DropZone from '../parts/DropZone.svelte';
  import { listingOf, listPicked, listTransferred, type FileListing } from './file-listing';
  import FileButton from '../parts/FileButton.svelte';
  import ListingProblems from './ListingProblems.svelte';
  import { hasPastedFiles, isTextField, pastedTextOf } from './paste';
  import { countOf, describeFiles } from '../words';

  interface Props {
    files: InputFile[];
    onchange(files: InputFile[]): void;
    /** While folders are being listed there are no files, and the form must wait for them. */
    onlisting(isListing: boolean): void;
  }

  const { files, onchange, onlisting }: Props = $props();

  // Each of these holds only as long as `files` is the very list that it was made for.
  let awaited = $state.raw<InputFile[]>();
  let listing = $state.raw<FileListing>();
  let keptDespitePaste = $state.raw<InputFile[]>();

  const isListing = $derived(awaited === files);
  $effect(() => onlisting(isListing));
  onDestroy(() => (awaited = undefined));

  function take(taken: FileListing): void {
    listing = taken;
    onchange(taken.files);
  }

  async function takeTransferred(data: DataTransfer): Promise<void> {
    const none: InputFile[] = [];
    const isWanted = (): boolean => awaited === none && files === none;
    awaited = none;
    onchange(none);
    const found = await listTransferred(data, isWanted);
    if (isWanted()) take(found);
  }

  function paste(event: ClipboardEvent): void {
    const data = event.clipboardData;
    if (!data || isTextField(event.target)) return;
    event.preventDefault();
    const text = pastedTextOf(data);
    if (text) take(listingOf([text]));
    else if (hasPastedFiles(data)) void takeTransferred(data);
    else keptDespitePaste = files;
  }
</script>

<svelte:window onpaste={paste} />

<DropZone
  cue="Drop files or folders to make them the source"
  isActive={files.length > 0}
  ondrop={takeTransferred}
>
  <FileButton label="Choose files" takes="files" onfiles={(picked) => take(listPicked(picked))} />
  <FileButton label="Choose a folder" takes="folder" onfiles={(picked) => take(listPicked(picked))} />
  {#if isListing}
    <button type="button" onclick={() => onchange([])}>Stop</button>
  {:else if files.length > 0}
    <button type="button" onclick={() => onchange([])}>Remove them</button>
  {/if}
  <p aria-live="polite">
    {#if isListing}
      Listing the files…
    {:else if files.length > 0}
      <strong>The source is {countOf(files.length, 'file')}:</strong>
      <span class="hint">{describeFiles(files.map(({ name }) => name))}</span>
    {:else}
      <span class="hint">
        Or drop files and folders anywhere on this page, or paste them or their text outside the fields. JSON,
        NDJSON and XML, also in zip or gzip.
      </span>
    {/if}
  </p>
  {#if listing?.files === files}<ListingProblems {listing} />{/if}
  {#if keptDespitePaste === files}
    <p class="hint" role="status">What you pasted is not FHIR JSON or XML, so the source stays as it was.</p>
  {/if}
</DropZone>

<style>
  p {
    flex-basis: 100%;
  }
</style>
