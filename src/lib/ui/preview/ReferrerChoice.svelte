<script lang="ts">
  import ReferrerField from '../form/ReferrerField.svelte';
  import type { JobProps } from '../job/job-watch.svelte';
  import { Latest } from '../parts/calls.svelte';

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
  <ReferrerField
    label="Look for what refers to them"
    value={referrerSearch ?? 'whole'}
    onchange={(referrerSearch) => watch.decide({ referrerSearch })}
  />
{/if}
