<script lang="ts">
  import { DEFAULT_MAX_DELETE_PERCENT } from '$lib/engine/recipe/recipe';
  import CheckField from '../parts/CheckField.svelte';
  import { fieldsOf } from '../parts/field';
  import TextField from '../parts/TextField.svelte';
  import ReferrerField from './ReferrerField.svelte';
  import type { FieldsProps } from './values';

  const { values, onchange }: FieldsProps = $props();
  const field = $derived(fieldsOf(values, onchange));
</script>

<CheckField
  label="Sync"
  hint="Also delete this recipe's copies of what has left its selection. The preview lists each."
  {...field('sync')}
/>
{#if values.sync || values.maxDeletePercent !== ''}
  <TextField
    label="Ask first above this percentage"
    inputmode="numeric"
    placeholder={String(DEFAULT_MAX_DELETE_PERCENT)}
    hint="Of the recipe's copies. A wiped source would take them all."
    {...field('maxDeletePercent')}
  />
{/if}
{#if values.sync}<ReferrerField {...field('referrerSearch')} />{/if}
<TextField
  label="Recipe name"
  placeholder="None"
  hint="Under one name it stays one recipe to a sync, even if you change what it selects."
  {...field('recipeName')}
/>
<CheckField
  label="Read everything"
  hint="Compare it all, even where the servers can tell what has changed."
  {...field('isFull')}
/>
