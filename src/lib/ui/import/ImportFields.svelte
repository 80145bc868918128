<script lang="ts">
  import type { FieldsProps } from '../form/values';
  import CheckField from '../parts/CheckField.svelte';
  import SelectField from '../parts/SelectField.svelte';

  const WORDS = { auto: 'As the target says', hapi: 'HAPI', azure: 'Azure', pathling: 'Pathling' };

  const { values, onchange }: FieldsProps = $props();
</script>

<CheckField
  label="Hand over to $import"
  hint="For very large jobs. Ferry writes files with derived ids, and the target's own bulk import loads them."
  checked={values.bulkImport !== 'off'}
  onchange={(isOn) => onchange({ bulkImport: isOn ? 'auto' : 'off' })}
/>
{#if values.bulkImport !== 'off'}
  <SelectField
    label="Form of the request"
    options={['auto', 'hapi', 'azure', 'pathling']}
    words={WORDS}
    value={values.bulkImport}
    onchange={(bulkImport) => onchange({ bulkImport })}
  />
{/if}
