<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { RELEASES, type Release } from '$lib/fhir/resource';
  import { callEngine } from '../bridge';
  import DropZone from '../parts/DropZone.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import Workbench from './Workbench.svelte';

  const ONE_AT_A_TIME = 'Inspect takes one file at a time. The preview of a transfer validates many.';

  let release = $state<Release>('R4');
  /** A file stays a file only if it is too large to edit. */
  let content = $state.raw<string | File>('');
  let error = $state<string>();

  async function open([file, ...others]: File[]): Promise<void> {
    error = others.length > 0 ? ONE_AT_A_TIME : undefined;
    if (!file || error) return;
    try {
      const text = await callEngine((engine) => engine.readEditable(file));
      if (text?.trim() === '') throw new Error('It is empty.');
      content = text ?? file;
    } catch (cause) {
      error = `${file.name} cannot be read as FHIR. ${messageOf(cause)}`;
    }
  }
</script>

<section class="card stack">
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
    cue="Drop a file to inspect it"
    isActive={content instanceof File}
    ondrop={({ files }) => open([...files])}
  >
    <FileButton label="Choose a file" takes="file" onfiles={open} />
    {#if content instanceof File}
      <span><strong>{content.name}</strong> is too large to edit here.</span>
      <button onclick={() => (content = '')}>Remove it</button>
    {:else}
      <span class="hint">or drop one on this page, or paste below. Nothing is stored or sent.</span>
    {/if}
  </DropZone>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}

  <Workbench bind:content={() => content, (text) => ([content, error] = [text, undefined])} {release} />
</section>
