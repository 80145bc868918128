<script lang="ts">
  import type { IdMode } from '$lib/engine/recipe/recipe';
  import ImportFields from '../import/ImportFields.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import { choosesIds } from './changed-options';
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

  const { values, onchange }: FieldsProps = $props();
  const { download } = $derived(values);
</script>

{#if choosesIds(values)}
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
  {#if values.bulkImport === 'off'}
    <CheckField
      label="Write a Provenance"
      hint="Leave a record on the target of what this job wrote, and when."
      checked={values.writesProvenance}
      onchange={(writesProvenance) => onchange({ writesProvenance })}
    />
  {/if}
  <ImportFields {values} {onchange} />
{/if}
