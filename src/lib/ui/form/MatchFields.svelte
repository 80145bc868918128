<script lang="ts">
  import CheckField from '../parts/CheckField.svelte';
  import { fieldsOf } from '../parts/field';
  import TextField from '../parts/TextField.svelte';
  import type { FieldsProps } from './values';

  const { values, onchange }: FieldsProps = $props();
  const field = $derived(fieldsOf(values, onchange));
</script>

<CheckField
  label="Match what the target has"
  hint="Use its own patients, practitioners, organizations, locations and definitions, and do not double them."
  {...field('match')}
/>
{#if values.match}
  <CheckField
    label="Write over matches"
    hint="They get the source's content. Otherwise they are left as they are."
    {...field('updateMatches')}
  />
{/if}
<TextField
  label="Further types to match"
  placeholder="None"
  hint="Such as Encounter, Device. They are matched by identifier."
  {...field('matchTypes')}
/>
<TextField
  label="Identifier systems that count"
  rows={2}
  placeholder="All"
  hint="One to a line."
  {...field('matchSystems')}
/>
