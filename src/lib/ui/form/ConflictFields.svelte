<script lang="ts">
  import { CHOICES_BY_KIND, CONFLICT_KINDS } from '$lib/engine/recipe/recipe';
  import type { ConflictChoice, ConflictKind } from '$lib/engine/recipe/recipe';
  import SelectField from '../parts/SelectField.svelte';
  import { CHOICE_LABELS, CONFLICT_WORDS, sideOf } from '$lib/engine/job/conflict-words';
  import { conflictsByKind, type FieldsProps } from './values';

  const { values, onchange }: FieldsProps = $props();

  function choose(kind: ConflictKind, choice: ConflictChoice | ''): void {
    onchange({ conflicts: conflictsByKind({ ...values.conflicts, [kind]: choice }) });
  }
</script>

<p class="hint">What to do with all of a kind. The preview shows the others one by one.</p>
<div class="stack tight">
  {#each CONFLICT_KINDS as kind (kind)}
    <SelectField
      label={CONFLICT_WORDS[kind].title}
      options={['', ...CHOICES_BY_KIND[kind]]}
      words={{ '': 'Ask', ...CHOICE_LABELS }}
      value={values.conflicts[kind] ?? ''}
      onchange={(choice) => choose(kind, choice)}
    />
    {@const choice = values.conflicts[kind]}
    {#if choice}<p class="hint">This {CONFLICT_WORDS[kind][sideOf(choice)]}</p>{/if}
  {/each}
</div>

<style>
  div :global(.field) {
    justify-content: space-between;
  }

  div :global(.field label) {
    flex: 1;
    font-weight: 400;
  }

  div :global(select) {
    width: 10rem;
  }
</style>
