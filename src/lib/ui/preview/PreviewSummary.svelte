<!-- What goes where, what is open, and the button that starts it. -->
<script lang="ts">
  import { listConnections } from '$lib/auth/connections';
  import { IMPORT_FORMS, importFormOf } from '$lib/client/bulk-import';
  import type { Preview } from '$lib/engine/plan/plan';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import type { JobProps } from '../job/job-watch.svelte';
  import { deletionsOf, progressOfWriting } from '../job/progress';
  import { describeList, kindsOf } from '../problems/advice';
  import { isSourceEmpty } from '../job/state';
  import { countCopies, countOf, formatCount, isText } from '../words';
  import { listDecisions } from './decisions';
  import GuaranteeNote from './GuaranteeNote.svelte';
  import StartButtons from './StartButtons.svelte';

  const { watch, job, plan, isOutdated }: JobProps & { plan: Preview } = $props();
  const { servers, guarantee } = $derived(job);
  const { source, target, options } = $derived(job.recipe);
  const { create, update, skip, conflict } = $derived(plan.totals);
  const toWrite = $derived(progressOfWriting(job).total);
  const deletions = $derived(deletionsOf(job));
  const written = $derived(
    countOf(toWrite, deidentificationOf(job.recipe) ? 'de-identified resource' : 'resource'),
  );
  const software = $derived(servers?.target?.software);
  const serverName = $derived(listConnections().find(({ base }) => base === job.target)?.name ?? software);
  const importForm = $derived(target.import === 'auto' ? importFormOf(software) : target.import);
  const decisions = $derived(listDecisions(job));
  const toCheck = $derived(
    [
      ...kindsOf(job, 'problems').map((kind) => {
        const { title, total } = describeList(job, kind);
        return total > 0 && `${title} (${formatCount(total)})`;
      }),
      plan.invalid > 0 && `Not valid FHIR (${formatCount(plan.invalid)})`,
    ].filter(isText),
  );
</script>

<section class="stack note" class:warn={decisions.length > 0 || isSourceEmpty(job)} aria-label="Summary">
  <div>
    <p class="lead" data-destination>
      {#if toWrite + deletions === 0}
        <strong>
          {isSourceEmpty(job) ? 'The source gave no resources, so there' : 'There'} is nothing to write.
        </strong>
      {:else if job.target === ''}
        <strong>{written}</strong> will go into <strong>a zip on this computer</strong>
      {:else}
        {#if toWrite > 0}<strong>{written}</strong> will go to{:else}{@render deleted()} from{/if}
        {#if serverName}<strong>{serverName}</strong> at{/if}
        {job.target}{#if toWrite > 0 && deletions > 0}, and {@render deleted()} there{/if}
      {/if}
    </p>
    {#if isSourceEmpty(job) && deletions > 0}<p><strong>The source gave no resources.</strong></p>{/if}
    {#if isSourceEmpty(job) && !source.files}
      <p>Check the search, and that your sign-in may see what it asks for.</p>
    {/if}
    {#if update + skip + conflict > 0}
      <p>
        Against what the target has: {formatCount(create)} new, {formatCount(update)} changed,
        {formatCount(skip)} unchanged and {formatCount(conflict)} conflicting.
      </p>
    {/if}
    {#if toWrite > 0 && options.provenance}<p>A Provenance follows them.</p>{/if}
    {#if toWrite > 0 && servers?.target && servers.source?.base === servers.target.base}
      <p class="toned warn"><strong>That is also the source. It will hold each resource twice.</strong></p>
    {/if}
    {#if decisions.length > 0}
      <p><strong class="toned warn">To decide below:</strong> {decisions.join('; ')}.</p>
    {/if}
    {#if toCheck.length > 0}
      <p><strong class="toned warn">To check below:</strong> {toCheck.join('; ')}.</p>
    {:else if decisions.length === 0 && toWrite + deletions > 0}
      <p>Nothing needs a decision.</p>
    {/if}
  </div>
  {#if toWrite > 0 && target.import}
    {@const form = importForm ? ` in ${IMPORT_FORMS[importForm].name}'s form` : ''}
    <div>
      <p><strong>Through $import{form}.</strong></p>
      <p class="hint">
        Starting writes a zip of NDJSON files, and nothing to the target. You put the files where the target
        can read them. Ferry then has it import them, and reads back each resource.
      </p>
    </div>
  {:else if toWrite > 0 && guarantee?.kind === 'send-once'}
    <!-- The weaker promise is no detail. -->
    <GuaranteeNote {guarantee} idMode={options.ids} />
  {/if}
  <StartButtons {watch} {job} {isOutdated} />
</section>

{#snippet deleted()}<strong class="toned bad">{countCopies(deletions)} will be deleted</strong>{/snippet}

<style>
  section {
    gap: var(--space-3);
  }
</style>
