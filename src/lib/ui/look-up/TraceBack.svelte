<script lang="ts">
  import type { ResearchId } from '$lib/services/look-up/research-id';
  import type { IdTrace } from '$lib/services/look-up/trace';
  import type { SourceHints } from '$lib/services/look-up/trace-result';
  import TextField from '../parts/TextField.svelte';
  import { Tracer } from './tracer.svelte';
  import TracerStatus from './TracerStatus.svelte';
  import WayForward from './WayForward.svelte';

  const tracer = new Tracer();
  let asked = $state.raw<ResearchId>({ id: '' });
  let given = $state.raw<SourceHints>({});
  /** The real patient lives here and nowhere else. */
  let found = $state.raw<IdTrace>();
  let button = $state<HTMLElement>();

  /** A patient must not stand under another id than their own. */
  function change(next: ResearchId): void {
    tracer.stop();
    [asked, found] = [next, undefined];
  }

  async function trace(sourceHints: SourceHints = {}): Promise<void> {
    [given, found] = [sourceHints, undefined];
    found = await tracer.run((engine, id, tell) => engine.trace(id, { ...asked, ...sourceHints }, tell));
  }

  /** From a control in the result, which goes with that. */
  function traceAgain(sourceHints: SourceHints): void {
    button?.focus();
    void trace(sourceHints);
  }
</script>

<section class="card stack">
  <h1>Trace back</h1>
  <p>Find the real patient behind a copy that was made from this browser, de-identified or not.</p>
  <TextField
    label="Research id"
    placeholder="Patient/123"
    hint="Any resource's id or URL on the target, or a pseudonym. Ferry reads the real patient from the source, and stores nothing of them."
    value={asked.id}
    onchange={(id) => change({ id })}
    onenter={() => trace()}
  />
  <div class="row">
    <button class="primary" bind:this={button} onclick={() => trace()}>Trace</button>
    <TracerStatus {tracer} onstop={() => button?.focus()} />
  </div>
  {#if found}
    {@const { patient, copy, resource, notes, need } = found}
    <div class="stack tight panel {patient ? 'good' : 'warn'}" role="group" aria-label="Result of tracing">
      <div class="stack tight" role="status">
        {#if patient}
          <p class="lead"><strong>{patient.names[0] ?? 'A patient without a name'}</strong></p>
          <dl class="facts">
            {#if patient.names.length > 1}<dt>Other names</dt>
              <dd>{patient.names.slice(1).join('; ')}</dd>{/if}
            <dt>Born</dt>
            <dd>{patient.birthDate ?? 'Unknown'}</dd>
            {#if patient.gender}<dt>Gender</dt>
              <dd>{patient.gender}</dd>{/if}
            {#each patient.identifiers as { system, value }, place (place)}
              <dt>Identifier</dt>
              <dd>{value} <span class="hint">{system}</span></dd>
            {/each}
            <dt>At the source</dt>
            <dd>
              {patient.source}{#if resource}<br />{resource}{/if}
            </dd>
            <dt>Copy</dt>
            <dd>{copy}</dd>
          </dl>
        {/if}
        {#each notes as note (note)}<p class:note={patient}>{note}</p>{/each}
      </div>
      {#if need?.kind === 'choice'}
        <p class="hint">Choose the one that is meant.</p>
        <div class="row">
          {#each need.choices as { id, jobId, label }, place (place)}
            <button class="small" onclick={() => (change({ id, jobId }), traceAgain(given))}>{label}</button>
          {/each}
        </div>
      {:else if need}
        <WayForward {need} {given} ontry={traceAgain} />
      {/if}
    </div>
  {/if}
</section>

<style>
  button.small {
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
