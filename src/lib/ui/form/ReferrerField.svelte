<script lang="ts">
  import type { ReferrerSearch } from '$lib/engine/recipe/recipe';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import type { Field } from '../parts/field';

  const CHOICES: Record<ReferrerSearch, string> = {
    whole: 'In all types',
    'where-possible': 'Where the target allows it',
    none: 'Nowhere',
  };
  const RISK = 'Many servers protect nothing, and HAPI overlooks references in extensions.';
  const HINTS: Record<ReferrerSearch, string> = {
    whole: 'If a type cannot be searched, nothing is deleted.',
    'where-possible': `For the other types, you rely on the target to protect what is referred to. ${RISK}`,
    none: `You rely on the target to protect what is referred to. ${RISK}`,
  };

  const {
    label = 'Look for references to what is to go',
    ...field
  }: Omit<Field<ReferrerSearch>, 'label'> & { label?: string } = $props();
</script>

<ChoiceField {label} choices={CHOICES} hints={HINTS} {...field} />
