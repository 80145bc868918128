<!-- Where a job's data comes from and goes to, whose it is, and whether it names them. -->
<script lang="ts">
  import type { Capabilities } from '$lib/client/server';
  import { describeDeidentification } from '$lib/engine/job/deidentification-words';
  import { releaseOfJob, type Job } from '$lib/engine/job/job';
  import { deidentificationOf, shiftOf } from '$lib/engine/recipe/recipe';
  import Scroller from '../parts/Scroller.svelte';
  import WhoLine from '../patients/WhoLine.svelte';
  import LaunchPatient from '../sign-in/LaunchPatient.svelte';
  import { countOf, describeFiles } from '../words';
  import { countFiles, describeSelection, describeSource, describeTarget } from './description';
  import { progressOfWriting } from './progress';

  const { job }: { job: Job } = $props();
  const { servers } = $derived(job);
  const { source, target, withdraw } = $derived(job.recipe);
  const selection = $derived(describeSelection(job));
  const release = $derived(releaseOfJob(job));
  const how = $derived(deidentificationOf(job.recipe));
  /** By the preview's summary, which a phone has no room to repeat. */
  const isTargetSaid = $derived(
    job.state === 'planned' && job.target !== '' && progressOfWriting(job).total > 0,
  );
  const unchanged = $derived(shiftOf(job.recipe) ? ' and numbers' : ', numbers and dates');
  const hasPatients = $derived(job.preview?.types.some(({ type }) => type === 'Patient') ?? false);
</script>

<dl class="halves">
  <div>
    <dt class="caption">From</dt>
    <dd>
      {#if !source.files}
        <strong>{source.url}</strong>
        {@render about(servers?.source)}
        <!-- The name comes late, and a further line would move Start transfer. -->
        {#if job.patient}<p class="clipped">For <LaunchPatient base={source.url} id={job.patient} /></p>{/if}
        <Scroller height="2.5rem"><code class="block">{selection.join('\n')}</code></Scroller>
        {#if selection.length > 2}<p class="hint">{countOf(selection.length, 'line')} in all</p>{/if}
      {:else if withdraw}
        <strong>{describeSource(job)}</strong>
      {:else}
        <strong>{countFiles(job)}</strong>
        <p class="hint">{describeFiles(source.files)}</p>
      {/if}
    </dd>
  </div>
  <div class:said={isTargetSaid}>
    <dt class="caption">To</dt>
    <dd>
      <strong>{describeTarget(job)}</strong>
      {@render about(servers?.target ?? (target.layout && release && { release }))}
    </dd>
  </div>
  {#if job.preview}
    <div>
      <dt class="caption">Who</dt>
      <dd><WhoLine {job} /></dd>
    </div>
  {/if}
  {#if !withdraw}
    <div>
      <dt class="caption">Identifies people</dt>
      <dd>
        {#if !how && !hasPatients}
          <strong>Not de-identified.</strong> Any names{unchanged} go as they are.
        {:else if !how}
          <strong>Yes.</strong> Names{unchanged} go as they are.
        {:else if typeof how === 'string'}
          <strong>De-identified:</strong> {describeDeidentification(how).name}.
        {:else}
          <strong>As far as your rules leave it:</strong> {describeDeidentification(how).name}.
        {/if}
      </dd>
    </div>
  {/if}
</dl>

{#snippet about(server: Pick<Capabilities, 'software' | 'release'> | undefined)}
  {@const words = [server?.software, `FHIR ${server?.release}`].filter(Boolean)}
  {#if server}<p class="hint">{words.join(', ')}</p>{/if}
{/snippet}

<style>
  dl {
    --least: 22rem;
    row-gap: var(--space-2);
    padding: var(--space-3) min(var(--space-4), var(--inset));
    border-radius: var(--radius);
    background: var(--page);
  }

  code {
    white-space: pre-line;
  }

  @media (width < 48rem) {
    .said {
      display: none;
    }
  }
</style>
