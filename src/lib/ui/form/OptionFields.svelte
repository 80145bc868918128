<script lang="ts">
  import type { IdMode } from '$lib/engine/recipe/recipe';
  import { SHIFT_UNITS } from '$lib/fhir/dates';
  import CheckField from '../parts/CheckField.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';
  import type { FieldsProps } from './values';

  const ID_MODES: Array<{ value: IdMode; label: string; hint: string }> = [
    { value: 'assigned', label: 'Assigned ids', hint: 'The target gives each resource a new id.' },
    {
      value: 'derived',
      label: 'Derived ids',
      hint: "UUIDs that Ferry derives. They do not reveal the source's ids.",
    },
    { value: 'kept', label: 'Kept ids', hint: "The source's own ids." },
  ];
  const IMPORT_FORMS = { auto: 'As the target says', hapi: 'HAPI', azure: 'Azure', pathling: 'Pathling' };

  const { values, onchange }: FieldsProps = $props();
  const { download, tag, shift } = $derived(values);
  const hasFiles = $derived(values.files.length > 0);
  const isImport = $derived(!download && values.bulkImport !== 'off');
  /** POST bundles leave the ids to the server, and `$import` needs derived ones. */
  const choosesIds = $derived(download ? download.layout !== 'post' : !isImport);

  /** A few words for each option that is off its default and applies to this source and target. */
  function changedOptions(): string[] {
    const { limit, dataSet, excludedTypes, idMode } = values;
    return [
      limit.trim() && `First ${limit}`,
      !hasFiles && !values.fetchMissing && 'No fetching',
      !hasFiles && excludedTypes.trim() && `Without ${excludedTypes}`,
      hasFiles && dataSet.trim() && `Data set ${dataSet}`,
      hasFiles && values.keepsDocumentsWhole && 'Documents whole',
      isImport && 'Through $import',
      choosesIds && idMode !== 'assigned' && `Ids ${idMode}`,
      !download && !values.recordLinkage && 'No linkage',
      !download && !isImport && values.writesProvenance && 'Provenance',
      values.isStrict && 'Strict',
      (tag.system + tag.code).trim() && `Tagged ${tag.code}`,
      shift.amount.trim() && `Dates ${shift.amount} ${shift.unit}`,
    ].filter((words): words is string => Boolean(words));
  }
</script>

<details class="card">
  <!-- What is in force is never out of sight, even while it is folded away. -->
  <summary>
    Options
    {#each changedOptions() as option (option)}
      <span class="chip plain">{option}</span>
    {:else}
      <span class="hint">Limit, ids, validation, tags and dates. None is needed.</span>
    {/each}
  </summary>
  <div class="halves">
    <div class="stack">
      <h3>Reading</h3>
      <TextField
        label="Limit"
        inputmode="numeric"
        placeholder="None"
        hint="Take only the first so many. What they refer to comes on top."
        value={values.limit}
        onchange={(limit) => onchange({ limit })}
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
    </div>
    <div class="stack">
      <h3>Writing</h3>
      {#if choosesIds}
        <ChoiceField
          legend="Ids"
          choices={ID_MODES.filter(({ value }) => !download || value !== 'assigned')}
          value={download && values.idMode === 'assigned' ? 'derived' : values.idMode}
          onchange={(idMode) => onchange({ idMode })}
        />
      {:else if download}
        <p class="hint">POST bundles leave the ids to the server that loads them.</p>
      {/if}
      {#if !download}
        <CheckField
          label="Record linkage"
          hint="Remember in this browser what was copied, so that a later run skips it."
          checked={values.recordLinkage}
          onchange={(recordLinkage) => onchange({ recordLinkage })}
        />
        {#if !isImport}
          <CheckField
            label="Write a Provenance"
            hint="Leave a record on the target of what this job wrote, and when."
            checked={values.writesProvenance}
            onchange={(writesProvenance) => onchange({ writesProvenance })}
          />
        {/if}
        <CheckField
          label="Hand over to $import"
          hint="For very large jobs. Ferry writes files with derived ids, and the target's own bulk import loads them."
          checked={isImport}
          onchange={(isOn) => onchange({ bulkImport: isOn ? 'auto' : 'off' })}
        />
        {#if isImport}
          <SelectField
            label="Form of the request"
            options={['auto', 'hapi', 'azure', 'pathling']}
            words={IMPORT_FORMS}
            value={values.bulkImport}
            onchange={(bulkImport) => onchange({ bulkImport })}
          />
        {/if}
      {/if}
    </div>
    <div class="stack">
      <h3>Changes to the content</h3>
      <TextField
        label="Tag system"
        inputmode="url"
        placeholder="https://example.org/tags"
        value={tag.system}
        onchange={(system) => onchange({ tag: { ...tag, system } })}
      />
      <TextField
        label="Tag code"
        placeholder="None"
        hint="Every resource gets this tag, in place of any of the same system."
        value={tag.code}
        onchange={(code) => onchange({ tag: { ...tag, code } })}
      />
      <TextField
        label="Shift dates by"
        placeholder="None"
        hint="A whole number. One below 0 moves them back."
        value={shift.amount}
        onchange={(amount) => onchange({ shift: { ...shift, amount } })}
      />
      <ChoiceField
        legend="Unit"
        choices={SHIFT_UNITS.map((unit) => ({ value: unit, label: unit }))}
        value={shift.unit}
        onchange={(unit) => onchange({ shift: { ...shift, unit } })}
      />
    </div>
  </div>
</details>

<style>
  details {
    padding-block: var(--space-3);
  }

  summary span {
    margin-left: var(--space-2);
  }

  .chip {
    display: inline-block;
  }

  .halves {
    padding-block: var(--space-4) var(--space-2);
  }

  h3 {
    padding-bottom: var(--space-1);
    border-bottom: 1px solid var(--line);
    color: var(--muted);
    font-size: var(--size-small);
  }
</style>
