<script lang="ts">
  import type { Snippet } from 'svelte';
  import Step from '../parts/Step.svelte';
  import LaunchContext from '../sign-in/LaunchContext.svelte';
  import DemoOffers from './DemoOffers.svelte';
  import type { JobFiles } from './file-set';
  import OptionFields from './OptionFields.svelte';
  import SourceFields from './SourceFields.svelte';
  import TargetFields from './TargetFields.svelte';
  import type { FieldsProps } from './values';

  interface Props extends FieldsProps {
    isBusy: boolean;
    /** The job on show is what the form says, so the next step is the job's. */
    isPreviewed: boolean;
    shown?: JobFiles;
    onpreview(): void;
    /** Beside the Preview button. */
    children: Snippet;
  }

  const { values, isBusy, isPreviewed, shown, onchange, onpreview, children }: Props = $props();
  let isListing = $state(false);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onpreview();
  }
</script>

<form class="stack" onsubmit={submit}>
  <div class="row spread">
    <div>
      <h1>Copy FHIR data</h1>
      <p class="hint">Each resource arrives exactly once, with its references intact.</p>
    </div>
    <DemoOffers {onchange} />
  </div>

  <LaunchContext {values} {onchange} />

  <div class="halves">
    <section class="card stack">
      <Step name="From" />
      <SourceFields {values} {shown} {onchange} onlisting={(is) => (isListing = is)} />
    </section>
    <section class="card stack">
      <Step name="To" />
      <TargetFields {values} {onchange} />
    </section>
  </div>

  <OptionFields {values} {onchange} />

  <div class="row">
    <button class:primary={!isPreviewed} disabled={isBusy || isListing}>Preview</button>
    <span class="hint">Shows what would be written, and writes nothing.</span>
    {@render children()}
  </div>
</form>

<style>
  .halves {
    gap: var(--space-4);
  }

  button {
    padding: 0.6rem 1.75rem;
  }
</style>
