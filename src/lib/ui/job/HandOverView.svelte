<script lang="ts">
  import type { ImportForm } from '$lib/client/bulk-import';
  import type { HandOver } from '$lib/engine/job/facts';
  import TextField from '../parts/TextField.svelte';
  import { countOf } from '../words';
  import { isPausedForFolder } from './state';
  import ArchiveLink from './ArchiveLink.svelte';
  import type { JobProps } from './job-watch.svelte';

  const PLACES: Record<ImportForm, string> = {
    hapi: 'HAPI reads them over http or https, and wants them served as application/fhir+ndjson or text/plain.',
    azure:
      'Azure reads them from the storage account that is set up for its imports. After a failure it wants another folder.',
    pathling: 'Pathling reads them from S3, HDFS or its own disk, where its allowableSources permit.',
  };

  const { watch, job, handOver }: JobProps & { handOver: HandOver } = $props();
  const { form, files = [], round, attempt, stage } = $derived(handOver);
  const isMidway = $derived(files.some((file) => file.round < round));
  const isStuck = $derived(
    job.state === 'paused' && stage === 'following' && job.error !== undefined && !job.task?.ending,
  );
  let url = $state('');

  function send(): void {
    void watch.act((engine, id) => engine.sendImport(id, url));
  }
</script>

{#if isPausedForFolder(job)}
  <ol>
    <li>
      <div class="stack tight">
        <ArchiveLink jobId={watch.id} name="ferry-{watch.id.slice(0, 8)}-import.zip">
          {#snippet gone()}
            <div class="row">
              <span class="hint">The zip was kept only in the tab that made it.</span>
              <button {...watch.button((engine, id) => engine.steerHandOver(id, 'rewrite'), 'running')}>
                Write the files again
              </button>
            </div>
          {/snippet}
        </ArchiveLink>
        <details>
          <summary>{countOf(files.length, 'NDJSON file')}</summary>
          <ul>
            {#each files as file (file.name)}
              <li>{file.name} <span class="hint">{countOf(file.count, 'resource')}</span></li>
            {/each}
          </ul>
        </details>
      </div>
    </li>
    <li>
      <p>Unzip it into a folder that the target can read and others cannot: the files hold patient data.</p>
      <p class="hint">{PLACES[form]}</p>
    </li>
    <li>
      <!-- No form, since browsers remember what is submitted in one. -->
      <div class="stack">
        <TextField
          label="Address of the folder"
          inputmode="url"
          isSecret={url.includes('?')}
          placeholder="https://files.example.org/ferry/"
          hint={isMidway
            ? 'Earlier rounds are done. Ferry does not store the URL, so it needs it again for the next.'
            : 'It goes to the target alone, and is not stored.'}
          bind:value={url}
          onenter={send}
        />
        <div class="row">
          <button class="primary" disabled={watch.isActing} onclick={send}>Send $import</button>
        </div>
      </div>
    </li>
  </ol>
{/if}
{#if (isPausedForFolder(job) && attempt) || isStuck}
  <div class="row">
    <button {...watch.button((engine, id) => engine.steerHandOver(id, 'confirm'), 'running')}>
      Go on with what has arrived
    </button>
    <span class="hint">An import has been sent. Press this only once it has ended on the target.</span>
  </div>
{:else if stage === 'closed' && files.length > 0}
  <p class="hint">
    Delete this job's files: they hold patient data, and importing them again would write over later edits.
  </p>
{/if}

<style>
  ol {
    display: grid;
    gap: 0.8rem;
    margin: 0;
    padding-left: 1.4rem;
  }
</style>
