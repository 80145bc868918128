<script lang="ts">
  import AlterationFields from './AlterationFields.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import QueryField from '../choose/QueryField.svelte';
  import SourceField from '../choose/SourceField.svelte';
  import DemoOffers from './DemoOffers.svelte';
  import FilePicker from './FilePicker.svelte';
  import type { FormValues } from './values';
  import Connection from '../sign-in/Connection.svelte';
  import LaunchContext from '../sign-in/LaunchContext.svelte';
  import TargetFields from './TargetFields.svelte';
  import TextField from '../parts/TextField.svelte';

  interface Props {
    values: FormValues;
    isBusy: boolean;
    onchange(changes: Partial<FormValues>): void;
    onpreview(): void;
  }

  const { values, isBusy, onchange, onpreview }: Props = $props();
  const hasFiles = $derived(values.files.length > 0);
  let isListing = $state(false);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onpreview();
  }
</script>

<form class="card stack" onsubmit={submit}>
  <div class="row spread">
    <h1>Copy FHIR data</h1>
    <DemoOffers {onchange} />
  </div>

  <LaunchContext {values} {onchange} />

  <div class="halves">
    <div class="stack">
      <SourceField {values} {onchange} />
      {#if !hasFiles || values.source}
        <Connection role="source" url={values.source} onurl={(source) => onchange({ source })} />
      {/if}
      <QueryField {values} {onchange} />
      <FilePicker
        files={values.files}
        onchange={(files) => onchange({ files })}
        onlisting={(is) => (isListing = is)}
      />
      {#if hasFiles}
        <TextField
          label="Data set name"
          placeholder="None"
          hint="Drops under one name share their ids: Patient/1 is the same patient in all of them."
          value={values.dataSet}
          onchange={(dataSet) => onchange({ dataSet })}
        />
        <CheckField
          label="Store documents and messages whole"
          hint="Each becomes one Bundle resource, instead of being unpacked into its entries."
          checked={values.keepsDocumentsWhole}
          onchange={(keepsDocumentsWhole) => onchange({ keepsDocumentsWhole })}
        />
      {/if}
      <TextField
        label="Limit"
        inputmode="numeric"
        placeholder="None"
        hint="Take only the first so many. What they refer to comes on top."
        value={values.limit}
        onchange={(limit) => onchange({ limit })}
      />
      <CheckField
        label="Fetch missing references"
        hint="Read what the results refer to from the source as well."
        checked={values.fetchMissing}
        onchange={(fetchMissing) => onchange({ fetchMissing })}
      />
      {#if !hasFiles}
        <TextField
          label="Excluded types"
          placeholder="None"
          hint="Such as Provenance, Binary. They are never copied, and references to them count as unresolved."
          value={values.excludedTypes}
          onchange={(excludedTypes) => onchange({ excludedTypes })}
        />
      {/if}
    </div>

    <div class="stack">
      <TargetFields {values} {onchange} />
      {#if !values.download}
        <CheckField
          label="Record linkage"
          hint="Remember in this browser what was copied, so that a later run skips it."
          checked={values.recordLinkage}
          onchange={(recordLinkage) => onchange({ recordLinkage })}
        />
      {/if}
      {#if !values.download && values.bulkImport === 'off'}
        <CheckField
          label="Write a Provenance"
          hint="Leave a record on the target of what this job wrote, and when."
          checked={values.writesProvenance}
          onchange={(writesProvenance) => onchange({ writesProvenance })}
        />
      {/if}
      <CheckField
        label="Strict validation"
        hint="Hold back resources that are not valid FHIR, and what refers to them."
        checked={values.isStrict}
        onchange={(isStrict) => onchange({ isStrict })}
      />
    </div>
  </div>

  <AlterationFields {values} {onchange} />

  <div class="row">
    <button class="primary" disabled={isBusy || isListing}>Preview</button>
    <span class="hint">Shows what would be written, and writes nothing.</span>
  </div>
</form>
