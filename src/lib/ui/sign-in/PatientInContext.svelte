<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { recordLine } from '$lib/fhir/search';
  import { callEngine } from '../bridge';
  import type { FormValues } from '../form/values';

  interface Props {
    base: string;
    patient: string;
    values: FormValues;
    onchange(changes: Partial<FormValues>): void;
  }

  const { base, patient, values, onchange }: Props = $props();
  const address = $derived(`Patient/${patient}`);
  const reading = $derived(callEngine((engine) => engine.summariseResource(base, address)));
  const line = $derived(recordLine(patient));
  const isChosen = $derived(values.query.trim() === line && values.files.length === 0);
  const lacksTarget = $derived(values.target.trim() === '' && !values.download);
</script>

<div class="row spread">
  <p>
    Patient in context:
    {#await reading}
      {address}
    {:then summary}
      {#if summary}<strong>{summary.title}</strong>{/if}
      <span class="hint">
        {summary ? [...summary.details, address].join(' · ') : `${address}, which the source does not have`}
      </span>
    {:catch error}
      {address} <span class="hint">could not be read. {messageOf(error)}</span>
    {/await}
  </p>
  {#if isChosen}
    <span>The form is set to copy this patient's record.{lacksTarget ? ' It needs only a target.' : ''}</span>
  {:else}
    <button type="button" class="small" onclick={() => onchange({ query: line, files: [] })}>
      Copy this patient's record
    </button>
  {/if}
</div>
