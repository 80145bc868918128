<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { PatientRow } from '$lib/services/patients/patients';
  import type { Section } from '$lib/services/patients/record';
  import Tick from '../leave-out/Tick.svelte';
  import type { Ticks } from '../leave-out/ticks.svelte';
  import { Latest } from '../parts/calls.svelte';
  import Pager from '../parts/Pager.svelte';
  import TargetLink from '../parts/TargetLink.svelte';
  import { formatCount } from '../words';
  import { revisionOf } from './reading.svelte';
  import { describeFate, COPY_STATES, tickNameOf } from './words';

  /** `section` has the first page. */
  type Props = { job: Job; ticks: Ticks; row: PatientRow; section: Section; size: number };

  const { job, ticks, row, section, size }: Props = $props();
  const { label, total } = $derived(section);
  let start = $state(0);
  const later = new Latest(
    async (engine) =>
      start > 0 ? engine.recordOf(job.id, row.place, { label, start, count: size }) : undefined,
    { inputs: () => [revisionOf(job), start] },
  );
  const { items } = $derived(later.value?.sections[0] ?? section);
  const error = $derived(later.error ?? later.value?.failure?.reason);
</script>

<div class="stack tight" role="group" aria-label={label}>
  <div>
    <h4>{label} <span class="hint">{formatCount(total)}</span></h4>
    <ul class="bare smaller">
      {#each items as { type, title, details, fate, isProblem, reference, excludedAs, copyState }, place (place)}
        <li class="option tight">
          <Tick
            {ticks}
            item={excludedAs}
            name={[title, ...details, `of ${tickNameOf(row)}`].join(', ')}
            within={[type, row.excludedAs]}
          />
          <p>
            {#if reference && copyState !== 'gone'}<TargetLink
                target={job.target}
                {reference}
                text={title}
              />{:else}{title}{/if}
            <span class="hint">{details.join(', ')}</span>
            {#if isProblem || fate === 'unchanged'}
              <span class={['nowrap', isProblem ? 'toned warn' : 'toned good']}>
                {describeFate(job, fate)}
              </span>
            {/if}
            {#if copyState}<span class="toned warn">{COPY_STATES[copyState]}</span>{/if}
          </p>
        </li>
      {/each}
    </ul>
  </div>
  {#if error}<p class="hint">{error}</p>{/if}
  <Pager bind:start {size} {total} of={label.toLowerCase()} />
</div>

<style>
  h4 {
    margin: 0;
    font-weight: 600;
  }

  li {
    padding-block: 0.1rem;
  }
</style>
