<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Choices } from '$lib/engine/recipe/recipe';
  import type { JobWatch } from '../job/job-watch.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import { countOf } from '../words';
  import CopyChoice from './CopyChoice.svelte';
  import DataSetOffer from './DataSetOffer.svelte';
  import GapChoice from './GapChoice.svelte';
  import ServerChoice from './ServerChoice.svelte';

  const { watch, job }: { watch: JobWatch; job: Job } = $props();
  const {
    withUnresolved = 0,
    takenIds,
    otherPatients,
    contradictions,
    likelyBases = [],
  } = $derived({ ...job.preview });
  const {
    unresolved,
    includeOtherPatients = false,
    preferredCopies = [],
    fileBases = {},
    joins = [],
  } = $derived(job.recipe.options);
  const waiting = $derived(new Map(likelyBases));
  const bases = $derived([...new Set([...waiting.keys(), ...Object.keys(fileBases)])].sort());

  function decide(choices: Partial<Choices>): void {
    void watch.act((engine, id) => engine.decide(id, choices), 'collecting');
  }
</script>

{#if job.state === 'planned'}
  {#each job.earlierDrops ?? [] as drop (drop.dataSet)}
    <DataSetOffer
      {drop}
      isJoined={joins.includes(drop.dataSet)}
      onchange={(isJoined) =>
        decide({ joins: isJoined ? [...joins, drop.dataSet] : joins.filter((set) => set !== drop.dataSet) })}
    />
  {/each}
  {#if job.relatedDataSet}
    <div class="note warn stack tight" role="alert">
      <p>
        Files of the same names have gone to this target before. If these are that data, they would be created
        again.
      </p>
      <div><button onclick={() => decide({})}>Compare their content</button></div>
    </div>
  {/if}
{/if}
{#if otherPatients}
  <CheckField
    label="Also copy the linked data of {countOf(otherPatients.count, 'other patient')}"
    hint="This job does not ask for {otherPatients.names}. Unless you tick this, nothing about them is sent."
    checked={includeOtherPatients}
    onchange={(includeOtherPatients) => decide({ includeOtherPatients })}
  />
{/if}
{#if contradictions}
  <CopyChoice
    {contradictions}
    onprefer={(place) => decide({ preferredCopies: [...new Set([place, ...preferredCopies])] })}
  />
{/if}
{#each bases as base (base)}
  <ServerChoice
    {base}
    links={waiting.get(base)}
    isOwn={fileBases[base]}
    onchange={(isOwn) => decide({ fileBases: { ...fileBases, [base]: isOwn } })}
  />
{/each}
{#if withUnresolved > 0 || unresolved !== 'hold'}
  <GapChoice
    canTrust={job.target !== ''}
    policy={unresolved}
    onchange={(policy) => watch.act((engine, id) => engine.choose(id, policy), 'collecting')}
  />
{/if}
{#if takenIds}
  <CheckField
    label="Overwrite the {countOf(takenIds, 'resource')} that the target holds under these ids"
    hint="Whatever refers to those on the target will then refer to yours. Otherwise yours are left out, with all that depends on them."
    checked={job.recipe.options.overwrite ?? false}
    onchange={(overwrites) =>
      watch.act((engine, id) => engine.allowOverwriting(id, overwrites), 'collecting')}
  />
{/if}
