<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Need, SourceHints } from '$lib/services/look-up/trace-result';
  import FileButton from '../parts/FileButton.svelte';
  import TextField from '../parts/TextField.svelte';
  import SignIn from '../sign-in/SignIn.svelte';

  /** `ontry` traces again. What it is given takes the place of what it was given before. */
  type Props = { need: Need; given: SourceHints; ontry(sourceHints: SourceHints): void };

  const { need, given, ontry }: Props = $props();
  let source = $derived(given.source ?? '');
  let search = $derived(given.search ?? '');
  const tryAgain = (): void => ontry({ source, search });

  function takeFiles(files: File[]): void {
    ontry({ files: files.map((content) => ({ name: content.webkitRelativePath || content.name, content })) });
  }
</script>

{#if need.kind === 'record'}
  <p>
    <a href={resolve(`/disclosure/?job=${need.jobId}`)}>The job's disclosure record</a> traces whom it sent under
    each id, whatever the target holds now.
  </p>
{:else if need.kind !== 'choice'}
  <div class="stack tight narrow">
    {#if need.kind === 'sign-in'}
      <div class="stack tight" role="group" aria-label="Sign in to {need.base}">
        <SignIn role={need.role} base={need.base} onsignedin={tryAgain} />
      </div>
    {:else if need.kind === 'search'}
      <TextField
        label="A search that finds the patient"
        placeholder="Patient?birthdate=1970"
        bind:value={search}
        onenter={tryAgain}
      />
    {:else if need.kind !== 'files'}
      <TextField
        label="The source's URL, if it is elsewhere now"
        inputmode="url"
        bind:value={source}
        onenter={tryAgain}
      />
    {/if}
  </div>
  <div class="row">
    {#if need.kind !== 'files'}<button onclick={tryAgain}>Try again</button>{/if}
    {#if need.kind !== 'sign-in'}
      <FileButton label="Choose the source's files" takes="files" onfiles={takeFiles} />
      <FileButton label="Choose their folder" takes="folder" onfiles={takeFiles} />
      <span class="hint">
        {need.kind === 'files' ? 'They are' : 'An export will do. It is'} read in this tab, and not stored.
      </span>
    {/if}
  </div>
{/if}
