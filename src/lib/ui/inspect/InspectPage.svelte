<script lang="ts" module>
  import { TabMemory } from '$lib/auth/tab-memory.svelte';
  import type { InputFile } from '$lib/engine/sources/source';
  import { RELEASES, type Release } from '$lib/fhir/resource';

  let release = $state<Release>('R4');
  /**
   * Outlasts the page, for Back, and stays out of the tab's history, since it is patient data.
   * `opened` are files that no text field can hold. The text is back once they are closed.
   */
  const input = new TabMemory<{ text: string; opened?: InputFile[] }>({ text: '' });
</script>

<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { listFew } from '$lib/fhir/wording';
  import { callEngine } from '../bridge';
  import { listPicked, listTransferred, type FileListing } from '../form/file-listing';
  import { focusAfterChange } from '../parts/browser';
  import { outcomeOf } from '../parts/calls.svelte';
  import DropZone from '../parts/DropZone.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import Workbench from './Workbench.svelte';

  const { text, opened } = $derived(input.value);
  let error = $state<string>();
  let section = $state<HTMLElement>();

  async function open({ files, unopened, emptyFolders }: FileListing): Promise<void> {
    const [file, ...others] = files;
    error = unopened.length > 0 ? `The browser could not open ${listFew(unopened)}.` : undefined;
    if (!file && emptyFolders.length > 0) error ??= `There are no files in ${listFew(emptyFolders)}.`;
    if (!file) return;
    try {
      const editable =
        others.length === 0 ? await callEngine((engine) => engine.readEditable(file.content)) : undefined;
      if (editable === undefined) input.value = { text, opened: files };
      else input.value = { text: editable };
    } catch (cause) {
      error = `${file.name} cannot be read. ${messageOf(cause)}`;
    }
  }

  function showText(next: string): void {
    [input.value, error] = [{ text: next }, undefined];
  }

  function clear(): void {
    showText(opened ? text : '');
    void focusAfterChange(section, 'textarea');
  }
</script>

<section class="card stack" bind:this={section}>
  <div class="row spread">
    <h1>Inspect</h1>
    <div class="row">
      <label for="release">FHIR release</label>
      <select id="release" style:padding="0.3rem 0.5rem" bind:value={release}>
        {#each RELEASES as name (name)}<option>{name}</option>{/each}
      </select>
    </div>
  </div>

  <DropZone
    cue="Drop files to inspect them"
    isActive={opened !== undefined}
    ondrop={(data) => listTransferred(data, () => true).then(open)}
  >
    <FileButton label="Open files" takes="files" onfiles={(files) => open(listPicked(files))} />
    {#if !opened}
      <span class="hint">
        or drop them or a folder, or paste below: JSON, NDJSON, XML, Turtle, or an archive. Nothing is stored
        or sent.
      </span>
    {:else}
      <span>
        <strong>{listFew(opened, ({ name }) => name)}</strong> can be checked here, but not edited.
      </span>
    {/if}
    {#if opened || text}<button onclick={clear}>{opened ? 'Close' : 'Clear'}</button>{/if}
  </DropZone>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}

  <Workbench
    bind:content={() => opened ?? text, (next) => typeof next === 'string' && showText(next)}
    {release}
    inspect={(of, release) => outcomeOf((engine) => engine.inspect(of, release))}
  />
</section>
