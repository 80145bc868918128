<script lang="ts">
  import type { ReferrerSearch } from '$lib/engine/recipe/recipe';
  import type { JobProps } from '../job/job-watch.svelte';
  import { Latest } from '../parts/calls.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';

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

  const { watch, job }: JobProps = $props();
  const { referrerSearch } = $derived(watch.choices);
  const jobs = new Latest((engine) => engine.jobs());
  const wasUnsearched = $derived(
    jobs.value?.some(({ target, removal }) => target === job.target && removal?.isUnsearched),
  );
</script>

{#if wasUnsearched || referrerSearch}
  {#if wasUnsearched}
    <p class="toned warn">
      An earlier job could not search all of this target for what refers to its copies.
    </p>
  {/if}
  <ChoiceField
    label="Look for what refers to them"
    choices={CHOICES}
    hints={HINTS}
    value={referrerSearch ?? 'whole'}
    onchange={(referrerSearch) => watch.decide({ referrerSearch })}
  />
{/if}
