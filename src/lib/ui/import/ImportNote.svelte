<script lang="ts">
  import { IMPORT_FORMS, importFormOf } from '$lib/client/bulk-import';
  import type { Job } from '$lib/engine/job/job';

  const { job }: { job: Job } = $props();
  const bulkImport = $derived(job.recipe.target.import);
  const form = $derived(bulkImport === 'auto' ? importFormOf(job.servers?.target?.software) : bulkImport);
</script>

<div>
  <p>
    <strong>Through $import{form ? ` in ${IMPORT_FORMS[form].name}'s form` : ''}, under derived ids.</strong>
  </p>
  <p class="hint">
    Starting writes a zip of NDJSON files, and nothing to the target. You put the files where the target can
    read them. Ferry then has it import them, and reads back each resource.
  </p>
</div>
