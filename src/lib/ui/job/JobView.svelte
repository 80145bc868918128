<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import PreviewStep from '../preview/PreviewStep.svelte';
  import type { JobWatch } from './job-watch.svelte';
  import JobAlerts from './JobAlerts.svelte';
  import JobEnds from './JobEnds.svelte';
  import JobOptions from './JobOptions.svelte';
  import JobSteps from './JobSteps.svelte';
  import { hasStarted } from './progress';
  import RunStep from './RunStep.svelte';
  import StateBadge from './StateBadge.svelte';

  interface Props {
    watch: JobWatch;
    job: Job;
    isOutdated: boolean;
    /** Previews the same transfer anew. Absent if its files would have to be chosen again. */
    onagain?(): void;
  }

  const { watch, job, isOutdated, onagain }: Props = $props();
  const state = $derived(job.state);
  const step = $derived(hasStarted(job) ? (watch.isOpen ? 'Run' : 'Result') : 'Preview');
  /** The end of a run is no reason to move the page under someone who is reading it. */
  const sight = $derived(`${job.id} ${hasStarted(job)} ${state === 'planned'}`);

  let section: HTMLElement;
  $effect(() => {
    void sight;
    const focused = document.activeElement;
    if (!(section.contains(focused) && focused?.matches('input'))) section.scrollIntoView({ block: 'start' });
  });
  $effect(() => {
    void state;
    const focused = document.activeElement;
    // The button that was pressed has been disabled or replaced.
    if (focused === document.body || focused?.matches(':disabled')) section.focus({ preventScroll: true });
  });
</script>

<section
  class="card stack"
  data-job-state={job.state}
  data-verify={job.verification?.result}
  tabindex="-1"
  bind:this={section}
>
  <div class="row spread">
    <JobSteps current={step} />
    <div role="status"><StateBadge {job} /></div>
  </div>
  <JobEnds {job} />
  <JobOptions {job} />
  <JobAlerts {watch} {job} />
  {#key job.id}
    {#if step === 'Preview'}
      <PreviewStep {watch} {job} {isOutdated} />
    {:else}
      <RunStep {watch} {job} {isOutdated} {onagain} />
    {/if}
  {/key}
</section>

<style>
  section {
    scroll-margin: var(--space-4);
  }
</style>
