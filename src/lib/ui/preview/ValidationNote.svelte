<script lang="ts">
  import { releaseOfJob } from '$lib/engine/job/job';
  import type { Job } from '$lib/engine/job/job';
  import type { Preview } from '$lib/engine/plan/plan';
  import JobLists from '../problems/JobLists.svelte';
  import { countOf } from '../words';

  const { job, preview }: { job: Job; preview: Preview } = $props();
  const release = $derived(releaseOfJob(job));
</script>

{#if preview.invalid === 0}
  <p class="hint">
    Validation against FHIR {release} found no errors. Profiles and invariants are not checked.
  </p>
{:else}
  <p>
    <strong>
      {countOf(preview.invalid, 'resource')}
      {preview.invalid === 1 ? 'is' : 'are'} not valid FHIR {release}.
    </strong>
    <span class="hint">
      {job.recipe.options.strict
        ? 'What is invalid and not yet on the target is held back.'
        : 'What is invalid is sent as it is, and the target may refuse it or drop parts of it. Strict validation holds it back.'}
    </span>
  </p>
{/if}
<JobLists {job} group="invalid" />
