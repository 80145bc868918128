<script lang="ts">
  import CheckField from '../parts/CheckField.svelte';
  import TextField from '../parts/TextField.svelte';
  import type { FieldsProps } from './values';

  const { values, onchange }: FieldsProps = $props();
</script>

<TextField
  label="Limit"
  inputmode="numeric"
  placeholder="None"
  hint="Take only the first so many. What they refer to comes on top."
  value={values.limit}
  onchange={(limit) => onchange({ limit })}
/>
{#if values.files.length > 0}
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
{:else}
  <TextField
    label="Excluded types"
    placeholder="None"
    hint="Such as Provenance, Binary. They are never copied, and references to them count as unresolved."
    value={values.excludedTypes}
    onchange={(excludedTypes) => onchange({ excludedTypes })}
  />
  <CheckField
    label="Fetch missing references"
    hint="Read what the results refer to from the source as well."
    checked={values.fetchMissing}
    onchange={(fetchMissing) => onchange({ fetchMissing })}
  />
{/if}
<CheckField
  label="Strict validation"
  hint="Hold back resources that are not valid FHIR, and what refers to them."
  checked={values.isStrict}
  onchange={(isStrict) => onchange({ isStrict })}
/>
