<script lang="ts">
  import { SHIFT_UNITS } from '$lib/fhir/dates';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import TextField from '../parts/TextField.svelte';
  import type { FieldsProps } from './values';

  const { values, onchange }: FieldsProps = $props();
  const { tag, shift } = $derived(values);
</script>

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
