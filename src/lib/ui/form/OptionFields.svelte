<script lang="ts">
  import { SHIFT_UNITS } from '$lib/fhir/dates';
  import { shorten } from '$lib/fhir/wording';
  import CheckField from '../parts/CheckField.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import { fieldsOf } from '../parts/field';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';
  import { countOf, isText } from '../words';
  import ConflictFields from './ConflictFields.svelte';
  import MatchFields from './MatchFields.svelte';
  import SyncFields from './SyncFields.svelte';
  import type { FieldsProps } from './values';

  type TextName = 'name' | 'limit' | 'perType' | 'shard' | 'dataSet' | 'excludedTypes' | 'excludedLabels';

  const HINTS = {
    name: 'What the Jobs page calls it. A job that de-identifies drops a name that tells of a patient.',
    limit: 'Take only the first so many. What they refer to comes on top.',
    perType:
      "For a small fixture: at most so many of each type in each patient's record. What they refer to comes on top.",
    shard: 'Such as 1/4: one part of the patients. Other computers copy the rest.',
    dataSet: 'Drops under one name share their ids: Patient/1 is the same patient in all of them.',
    keepsDocumentsWhole: 'Each becomes one Bundle resource, instead of being unpacked into its entries.',
    withExamples: 'Without this, a FHIR package gives only its definitions.',
    excludedTypes:
      'Types or single resources, such as Provenance, Patient/1. Links to them are taken out. A single patient takes their record along.',
    excludedLabels: 'Security labels, such as R or system|code. What has one is left out in the same way.',
    fetchMissing: 'Read what the results refer to from the source as well.',
    isStrict: 'Hold back resources that are not valid FHIR, and what refers to them.',
    recordLinkage: 'Remember in this browser what was copied, so that a later run skips it.',
    reset:
      "Copies that were edited on the target get the source's content again. Files need a data set name.",
    writesProvenance: 'Leave a record on the target of what this job wrote, and when.',
  };
  /** A zip has no target to assign ids, and a reset or a shard has to know them beforehand. */
  const ZIP_IDS = { derived: 'Derived ids', kept: 'Kept ids' };
  const ID_HINTS = {
    assigned: 'The target gives each resource a new id.',
    derived: "UUIDs that Ferry derives. They do not reveal the source's ids.",
    kept: "The source's own ids. They lead back to the patient, so de-identification refuses them.",
  };
  const RESET_ID_HINTS = {
    ...ID_HINTS,
    derived:
      "UUIDs that are the same on every computer. With no key in them, they do not hide the source's ids.",
  };
  const KEEP_AGES = {
    off: 'No',
    newest: 'The newest date becomes today',
    date: 'A given date becomes today',
  };
  const MOVES_ON = 'All dates but those of definitions are shifted. A later run moves the copies on.';
  const IMPORT_FORMS = { auto: 'As the target says', hapi: 'HAPI', azure: 'Azure', pathling: 'Pathling' };

  const { values, onchange }: FieldsProps = $props();
  const { download, tag, shift } = $derived(values);
  const field = $derived(fieldsOf(values, onchange));
  const tagField = $derived(fieldsOf(tag, (changes) => onchange({ tag: { ...tag, ...changes } })));
  const shiftField = $derived(fieldsOf(shift, (changes) => onchange({ shift: { ...shift, ...changes } })));
  const hasFiles = $derived(values.files.length > 0);
  const isImport = $derived(!download && values.bulkImport !== 'off');
  /** POST bundles leave the ids to the server, and `$import` needs derived ones. */
  const choosesIds = $derived(download ? download.layout !== 'post' : !isImport);

  const isShard = $derived(values.shard.trim() !== '');
  const givesIds = $derived(download !== undefined || values.reset || isShard);

  /** A few words for each option that is off its default and applies to this source and target. */
  function changedOptions(): string[] {
    const { limit, perType, dataSet, excludedTypes, excludedLabels, idMode } = values;
    return [
      values.name.trim() && `Named ${shorten(values.name)}`,
      limit.trim() && `First ${limit}`,
      perType.trim() && `Newest ${perType} per type`,
      isShard && `Shard ${shorten(values.shard)}`,
      !hasFiles && !values.fetchMissing && 'No fetching',
      excludedTypes.trim() && `Without ${shorten(excludedTypes)}`,
      excludedLabels.trim() && `Not labelled ${shorten(excludedLabels)}`,
      hasFiles && dataSet.trim() && `Data set ${dataSet}`,
      hasFiles && values.keepsDocumentsWhole && 'Documents whole',
      hasFiles && values.withExamples && 'With examples',
      isImport && 'Through $import',
      choosesIds && idMode !== 'assigned' && `Ids ${idMode}`,
      !download && !values.recordLinkage && 'No linkage',
      !download && !isImport && values.writesProvenance && 'Provenance',
      ...(download ? [] : serverOptions()),
      values.isStrict && 'Strict',
      (tag.system + tag.code).trim() && `Tagged ${tag.code}`,
      values.keepAges === 'off' ? shift.amount.trim() && `Dates ${shift.amount} ${shift.unit}` : 'Ages kept',
    ].filter(isText);
  }

  function serverOptions(): Array<string | false> {
    const { match, matchTypes, matchSystems, conflicts, recipeName, maxDeletePercent, referrerSearch } =
      values;
    const rules = Object.keys(conflicts).length;
    return [
      match && (values.updateMatches ? 'Matches updated' : "The target's own"),
      matchTypes.trim() && `Also matching ${matchTypes}`,
      matchSystems.trim() && 'Some identifier systems',
      rules > 0 && `${countOf(rules, 'rule')} for conflicts`,
      recipeName.trim() && `Recipe ${recipeName}`,
      values.isFull && 'In full',
      values.reset && 'Reset',
      values.sync && maxDeletePercent.trim() && `Asks above ${maxDeletePercent.replace('%', '').trim()}%`,
      values.sync && referrerSearch !== 'whole' && 'Target guards references',
    ];
  }
</script>

<details class="card">
  <!-- What is in force is never out of sight, even while it is folded away. -->
  <summary>
    Options
    {#if values.sync && !download}<span class="chip warn">Sync: deletes on the target</span>{/if}
    {#each changedOptions() as option (option)}
      <span class="chip plain">{option}</span>
    {:else}
      {#if !values.sync || download}<span class="hint">
          For a server in use, later runs, test data and large jobs. None is needed.
        </span>{/if}
    {/each}
  </summary>
  <div class="groups">
    <div class="stack">
      <h2 class="ruled">Copy less, or more</h2>
      {@render text('limit', 'Limit')}
      {@render text('excludedTypes', 'Excluded types')}
      {@render text('excludedLabels', 'Excluded labels')}
      {#if hasFiles}
        {@render check('keepsDocumentsWhole', 'Store documents and messages whole')}
        {@render check('withExamples', 'Include the examples of packages')}
      {:else}
        {@render check('fetchMissing', 'Fetch missing references')}
      {/if}
      {@render check('isStrict', 'Strict validation')}
    </div>
    {#if !download}
      <div class="stack">
        <h2 class="ruled">Move into a server that is in use</h2>
        <MatchFields {values} {onchange} />
      </div>
      <div class="stack">
        <h2 class="ruled">Settle conflicts beforehand</h2>
        <ConflictFields {values} {onchange} />
      </div>
    {/if}
    {#if !download || hasFiles}
      <div class="stack">
        <h2 class="ruled">Run it again later</h2>
        {#if !download}
          <SyncFields {values} {onchange} />
          {@render check('recordLinkage', 'Record linkage')}
        {/if}
        {#if hasFiles}{@render text('dataSet', 'Data set name')}{/if}
      </div>
    {/if}
    <div class="stack">
      <h2 class="ruled">Make test data</h2>
      {@render text('perType', 'Newest per type')}
      <ChoiceField
        label="Keep ages"
        choices={KEEP_AGES}
        hints={{ newest: MOVES_ON, date: MOVES_ON }}
        {...field('keepAges')}
      />
      {#if values.keepAges === 'date'}
        <TextField label="Date that becomes today" placeholder="2019-06-01" {...field('dateToToday')} />
      {:else if values.keepAges === 'off'}
        <TextField
          label="Shift dates by"
          placeholder="None"
          hint="A whole number. One below 0 moves them back."
          {...shiftField('amount')}
        />
        <ChoiceField label="Unit" choices={SHIFT_UNITS} {...shiftField('unit')} />
      {/if}
      {#if !download}{@render check('reset', 'Reset')}{/if}
    </div>
    <div class="stack">
      <h2 class="ruled">Name and mark the copies</h2>
      {@render text('name', 'Job name')}
      <TextField
        label="Tag system"
        inputmode="url"
        placeholder="https://example.org/tags"
        {...tagField('system')}
      />
      <TextField
        label="Tag code"
        placeholder="None"
        hint="Every resource gets this tag, in place of any of the same system."
        {...tagField('code')}
      />
      {#if !download && !isImport}{@render check('writesProvenance', 'Write a Provenance')}{/if}
      {#if choosesIds}
        <ChoiceField
          label="Ids"
          choices={givesIds ? ZIP_IDS : { assigned: 'Assigned ids', ...ZIP_IDS }}
          hints={values.reset ? RESET_ID_HINTS : ID_HINTS}
          value={givesIds && values.idMode === 'assigned' ? 'derived' : values.idMode}
          onchange={(idMode) => onchange({ idMode })}
        />
      {:else if download}
        <p class="hint">POST bundles leave the ids to the server that loads them.</p>
      {/if}
    </div>
    <div class="stack">
      <h2 class="ruled">Run a very large job</h2>
      {#if !download}
        <CheckField
          label="Hand over to $import"
          hint="For very large jobs. Ferry writes files with derived ids, and the target's own bulk import loads them."
          value={isImport}
          onchange={(isOn) => onchange({ bulkImport: isOn ? 'auto' : 'off' })}
        />
        {#if isImport}
          <SelectField
            label="Form of the request"
            options={['auto', 'hapi', 'azure', 'pathling']}
            words={IMPORT_FORMS}
            {...field('bulkImport')}
          />
        {/if}
      {/if}
      {@render text('shard', 'Shard')}
      {#if isShard}
        {#await import('./SharedKey.svelte') then { default: SharedKey }}<SharedKey />{/await}
      {/if}
    </div>
  </div>
</details>

{#snippet text(name: TextName, label: string)}
  {@const inputmode = name === 'limit' || name === 'perType' ? 'numeric' : undefined}
  <TextField {label} {inputmode} placeholder="None" hint={HINTS[name]} {...field(name)} />
{/snippet}

{#snippet check(name: Exclude<keyof typeof HINTS, TextName>, label: string)}
  <CheckField {label} hint={HINTS[name]} {...field(name)} />
{/snippet}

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

  .groups {
    columns: 20rem;
    column-gap: var(--space-5);
  }

  .groups > div {
    padding-block: var(--space-4) var(--space-2);
    break-inside: avoid;
  }

  h2 {
    font-size: 1rem;
    padding-bottom: var(--space-1);
  }
</style>
