<script lang="ts">
  import { hasEnded, type Job } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import { detailsOf } from '$lib/fhir/who';
  import type { PatientRow } from '$lib/services/patients/patients';
  import Tick from '../leave-out/Tick.svelte';
  import type { Ticks } from '../leave-out/ticks.svelte';
  import TargetLink from '../parts/TargetLink.svelte';
  import { isText } from '../words';
  import PatientRecord from './PatientRecord.svelte';
  import { describeFate, COPY_STATES, tickNameOf, titleOf } from './words';

  type Props = {
    job: Job;
    ticks: Ticks;
    row: PatientRow;
    itemsPerKind: number;
    startsOpen: boolean;
    isPartial: boolean;
  };

  const { job, ticks, row, itemsPerKind, startsOpen, isPartial }: Props = $props();
  const { who, reference, excludedAs, copyState, amounts, hasRecord } = $derived(row);
  const title = $derived(titleOf(row));
  const details = $derived(
    [
      ...(who ? detailsOf(who) : []),
      who && !who.name && (deidentificationOf(job.recipe) ? 'no name is sent' : 'no name'),
      !who &&
        !reference &&
        !copyState &&
        (hasEnded(job) ? 'name not kept' : 'no personal details in this job'),
      !who && !copyState && reference && `${reference} ${job.target === '' ? 'in the zip' : 'on the target'}`,
    ].filter(isText),
  );
  // Of a zip that is written, only the patients can be found again.
  const canOpen = $derived(hasRecord && !isPartial && !(job.target === '' && hasEnded(job)));
  let chosen = $state<boolean>();
  const isOpen = $derived(canOpen && (chosen ?? (startsOpen && hasEnded(job))));
  const id = $props.id();
</script>

<li class="stack tight">
  <div class="head">
    <div class="option tight grows" class:unticked={excludedAs !== undefined && !ticks.isTicked(excludedAs)}>
      <Tick {ticks} item={excludedAs} name={[tickNameOf(row), ...details].join(', ')} />
      <div class="grows">
        <p>
          <strong>
            {#if reference && job.target && copyState !== 'gone'}
              <TargetLink target={job.target} {reference} text={title} />
            {:else}{title}{/if}
          </strong>
          <span class="hint">{details.join(', ')}</span>
          {#if copyState}<span class="toned warn smaller">{COPY_STATES[copyState]}</span>{/if}
        </p>
        {#if !who?.name && excludedAs && ticks.areOffered}<p class="hint">{excludedAs} at the source</p>{/if}
        {#each amounts as { fate, isProblem, kinds } (fate)}
          <p class="smaller amounts">
            <span class={['fate', isProblem ? 'toned warn' : fate === 'arrived' ? 'toned good' : 'hint']}>
              {describeFate(job, fate)}:
            </span>
            {kinds.join(', ')}
          </p>
        {/each}
      </div>
    </div>
    {#if canOpen}
      <button
        class="small nowrap"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-label="{isOpen ? 'Hide' : 'Show'} record of {title}"
        onclick={() => (chosen = !isOpen)}
      >
        {isOpen ? 'Hide' : 'Show'} record
      </button>
    {/if}
  </div>
  <div {id} hidden={!isOpen}>
    {#if isOpen}<PatientRecord {job} {ticks} {row} size={itemsPerKind} />{/if}
  </div>
</li>

<style>
  li {
    padding: var(--space-2) min(var(--space-3), var(--inset));
  }

  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  .head {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-1) var(--space-3);
  }

  .head > .option {
    flex-basis: 16rem;
  }

  .fate {
    font-weight: 600;
  }

  .unticked .amounts {
    text-decoration: line-through;
  }
</style>
