<script lang="ts">
  import { resolve } from '$app/paths';
  import { listConnections } from '$lib/auth/connections';
  import { IMPORT_FORMS, importFormOf } from '$lib/client/bulk-import';
  import { releaseOfJob } from '$lib/engine/job/job';
  import { describeFilesRelease } from '$lib/engine/job/release-words';
  import { describeShard } from '$lib/engine/job/shard-words';
  import type { ActionCounts } from '$lib/engine/plan/plan';
  import { deidentificationOf, shiftOf } from '$lib/engine/recipe/recipe';
  import { APP_REMEDIES } from '$lib/hosts/browser/remedies';
  import type { JobProps } from '../job/job-watch.svelte';
  import JobButtons from '../job/JobButtons.svelte';
  import JobProgress from '../job/JobProgress.svelte';
  import { deletionsOf, progressOfWriting } from '../job/progress';
  import LeftOut from '../leave-out/LeftOut.svelte';
  import CountTable from '../parts/CountTable.svelte';
  import PlanPicture from '../picture/PlanPicture.svelte';
  import JobList from '../problems/JobList.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import ForgetJob from '../storage/ForgetJob.svelte';
  import { countCopies, countOf, formatCount, sumByType } from '../words';
  import Conflicts from './Conflicts.svelte';
  import Deidentification from './Deidentification.svelte';
  import Departures from './Departures.svelte';
  import Fixture from './Fixture.svelte';
  import GuaranteeNote from './GuaranteeNote.svelte';
  import Matches from './Matches.svelte';
  import Packages from './Packages.svelte';
  import PlanChoices from './PlanChoices.svelte';
  import ReadingNote from './ReadingNote.svelte';
  import StartButtons from './StartButtons.svelte';

  const COLUMNS: Array<[keyof ActionCounts, string]> = [
    ['create', 'To create'],
    ['update', 'To update'],
    ['skip', 'Unchanged'],
    ['conflict', 'In conflict'],
    ['hold', 'Held back'],
    ['pulledIn', 'Of these, pulled in'],
  ];

  const { watch, job, isOutdated, onfull }: JobProps = $props();
  const { servers } = $derived(job);
  const { source, target, options } = $derived(job.recipe);
  const plan = $derived(job.state === 'planned' ? job.preview : undefined);
  const isDeidentified = $derived(deidentificationOf(job.recipe) !== undefined);
  const toWrite = $derived(progressOfWriting(job).total);
  const deletions = $derived(deletionsOf(job));
  const doubled = $derived(sumByType(plan?.doubled));
  const isSourceEmpty = $derived(
    plan?.types.length === 0 &&
      !plan.fixture?.length &&
      !plan.keptOut &&
      !plan.leftOut &&
      !job.packages &&
      job.reading?.kind !== 'changes',
  );
  const hosts = $derived.by(() => {
    const own = URL.canParse(job.target) ? new URL(job.target).host : undefined;
    const others = (plan?.hosts ?? []).filter(([host]) => host !== own);
    return others.map(([host, links]) => `${formatCount(links)} to ${host}`);
  });
  const manner = $derived.by(() => {
    if (!plan) return '';
    if (plan.files !== undefined) return `, in ${countOf(plan.files, 'file')}`;
    return job.guarantee?.kind === 'receipts' ? `, in ${countOf(plan.transactions, 'transaction')}` : '';
  });
  const columns = $derived(COLUMNS.filter(([key]) => key === 'create' || plan?.totals[key]));
  const rowOf = (name: string, counts: ActionCounts): Array<string | number> => [
    name,
    ...columns.map(([key]) => counts[key]),
  ];
  const release = $derived(releaseOfJob(job));
  const software = $derived(servers?.target?.software);
  const serverName = $derived(listConnections().find(({ base }) => base === job.target)?.name ?? software);
  const importForm = $derived(target.import === 'auto' ? importFormOf(software) : target.import);
</script>

{#if plan}
  {@const { create, update, skip, conflict, hold } = plan.totals}
  <div>
    <p class="lead">
      {#if isSourceEmpty}
        <strong>The source gave no resources{deletions > 0 ? '' : ', so there is nothing to write'}.</strong>
      {:else if toWrite > 0}
        <strong>{countOf(toWrite, 'resource')} to write</strong>{manner}.
        {#if options.provenance}A Provenance follows them.{/if}
      {:else if deletions === 0}
        <strong>There is nothing to write.</strong>
      {/if}
      {#if deletions > 0}<strong class="toned bad">{countCopies(deletions)} to delete.</strong>{/if}
      {#if doubled > 0}<strong class="toned warn">{formatCount(doubled)} would be doubled.</strong>{/if}
      {#if conflict > 0}
        <strong class="toned warn">
          {formatCount(conflict)}
          {conflict === 1 ? 'is' : 'are'} in conflict.
        </strong>
      {/if}
      {#if hold > 0}
        <strong class="toned warn">{formatCount(hold)} {hold === 1 ? 'is' : 'are'} held back.</strong>
      {/if}
    </p>
    {#if update + skip + conflict > 0}
      <p>
        Against what the target has: {formatCount(create)} new, {formatCount(update)} changed,
        {formatCount(skip)} unchanged and {formatCount(conflict)} conflicting.
      </p>
    {/if}
    {#if job.shardCounts}<p>{describeShard(job.recipe.selection.shard, job.shardCounts)}</p>{/if}
    {#if hosts.length > 0}
      <p>Links that will still lead to another host: {hosts.join(', ')}.</p>
    {/if}
    <p class="hint">
      {#if source.files && job.collected > 0}
        {countOf(job.collected, 'resource')} read from the files, counting any repeats.
        {describeFilesRelease(job, APP_REMEDIES)}
      {:else if !source.files && isSourceEmpty}
        Check the search, and that your sign-in may see what it asks for.
      {/if}
      {#if plan.dates}
        {@const dates = shiftOf(job.recipe) ? 'shifted dates' : 'dates in the data'}
        The {isDeidentified ? 'dates as they are sent' : dates} run from {plan.dates.join(' to ')}.
      {/if}
    </p>
    <ReadingNote {watch} {job} {onfull} />
  </div>
  {#if job.packages}<Packages packages={job.packages} />{/if}
  {#if plan.keptOut}
    <div class="note stack tight">
      <p>
        <strong>
          {countOf(plan.keptOut.resources, 'resource')} of {countOf(
            plan.keptOut.patients,
            'withdrawn patient',
          )}
          {plan.keptOut.resources === 1 ? 'is' : 'are'} kept out.
        </strong>
        A withdrawal is lifted on <a href={resolve('/linkage/')}>the Linkage page</a>.
      </p>
      <JobList {job} kind="withdrawn" mostOpen={0} />
    </div>
  {/if}
  <LeftOut {job} />
  <Fixture {job} />
  {#if plan.references}<PlanPicture {job} preview={plan} />{/if}
  {#if plan.types.length > 0}
    <div class="stack tight">
      <details open={!plan.references}>
        <summary>Counts by type</summary>
        <CountTable
          headings={['Type', ...columns.map(([, title]) => title)]}
          rows={plan.types.map((counts) => rowOf(counts.type, counts))}
          total={rowOf('Total', plan.totals)}
        />
      </details>
      <JobLists {job} group="details" />
    </div>
    {#if plan.invalid === 0}
      <p class="hint">
        Validation against FHIR {release} found no errors. Profiles and invariants are not checked.
      </p>
    {:else}
      {@const verb = plan.invalid === 1 ? 'is' : 'are'}
      <p>
        <strong>{countOf(plan.invalid, 'resource')} {verb} not valid FHIR {release}.</strong>
        <span class="hint">
          {options.strict
            ? 'What is invalid and not yet on the target is held back.'
            : 'What is invalid is sent as it is, and the target may refuse it or drop parts of it. Strict validation holds it back.'}
        </span>
      </p>
    {/if}
    <JobLists {job} group="invalid" />
  {:else}
    <JobLists {job} group="details" />
  {/if}
  <JobLists {job} group="problems" />
{:else if watch.isOpen}
  <JobProgress {job} />
{/if}

<!-- The choices stay while a choice is being planned, so that they keep the keyboard's focus. -->
{#if plan || job.state === 'collecting'}
  {#if job.preview && job.elementCounts?.length}<Deidentification {watch} {job} />{/if}
  <PlanChoices {watch} {job} />
  <Conflicts {watch} {job} />
  <Departures {watch} {job} />
  <Matches {watch} {job} />
{/if}

{#if plan}
  <div class="stack note">
    {#if toWrite + deletions > 0}
      {@const deleted = `${countCopies(deletions)} will be deleted`}
      {@const written = countOf(toWrite, isDeidentified ? 'de-identified resource' : 'resource')}
      <p class="lead" data-destination>
        {#if job.target === ''}
          {written} will go into <strong>a zip on this computer</strong>
        {:else}
          {toWrite > 0 ? `${written} will go to` : `${deleted} from`}
          {#if serverName}<strong>{serverName}</strong> at{/if}
          <strong>{job.target}</strong>{toWrite > 0 && deletions > 0 ? `, and ${deleted} there` : ''}
        {/if}
      </p>
    {/if}
    {#if toWrite > 0}
      {#if servers?.target && servers.source?.base === servers.target.base}
        <p class="toned warn"><strong>That is also the source. It will hold each resource twice.</strong></p>
      {/if}
      {#if target.import}
        {@const form = importForm ? ` in ${IMPORT_FORMS[importForm].name}'s form` : ''}
        <div>
          <p><strong>Through $import{form}, under derived ids.</strong></p>
          <p class="hint">
            Starting writes a zip of NDJSON files, and nothing to the target. You put the files where the
            target can read them. Ferry then has it import them, and reads back each resource.
          </p>
        </div>
      {:else if job.guarantee}
        <GuaranteeNote guarantee={job.guarantee} idMode={options.ids} />
      {/if}
    {/if}
    <StartButtons {watch} {job} {isOutdated} />
  </div>
{:else if watch.isOpen}
  <JobButtons {watch} {job} {isOutdated} />
{:else}
  <p class="hint">Nothing was written. Change the form above, and press Preview again.</p>
  <ForgetJob {job} />
{/if}
