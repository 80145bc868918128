<script lang="ts">
  import { describeYearsOnly } from '$lib/engine/job/deidentification-words';
  import { sumCounts } from '$lib/engine/plan/element-counts';
  import type { JobProps } from '../job/job-watch.svelte';
  import { countOf, formatCount } from '../words';
  import BeforeAndAfter from './BeforeAndAfter.svelte';
  import ElementCounts from './ElementCounts.svelte';
  import LeakCheck from './LeakCheck.svelte';

  const { watch, job }: JobProps = $props();
  const { elementCounts = [], leakCheck, yearsOnly, preview, state } = $derived(job);
  const [, kept, changed, dropped] = $derived(sumCounts('', elementCounts));
  const types = $derived(preview?.types.map(({ type }) => type) ?? []);
</script>

<section class="panel stack" aria-label="De-identification">
  <div>
    <p class="lead">
      <strong>De-identification keeps {countOf(kept, 'value')}</strong>, changes {formatCount(changed)} and drops
      {formatCount(dropped)}, in all that was read.
    </p>
    {#if yearsOnly}<p>{describeYearsOnly(yearsOnly)}</p>{/if}
    <p class="hint">
      Ferry is a tool, and makes no legal determination. Check what is kept before you start.
    </p>
  </div>
  {#if leakCheck}<LeakCheck {watch} check={leakCheck} />{/if}
  {#if state === 'planned' && types.length > 0}
    <details open>
      <summary>Before and after</summary>
      <BeforeAndAfter {job} {types} />
    </details>
  {/if}
  <details>
    <summary>Counts by element</summary>
    <ElementCounts counts={elementCounts} />
  </details>
</section>

<style>
  summary {
    margin-bottom: var(--space-1);
  }
</style>
