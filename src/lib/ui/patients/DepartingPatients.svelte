<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { Latest } from '../parts/calls.svelte';

  const MOST = 10;

  const { job }: { job: Job } = $props();
  const departing = new Latest((engine) => engine.departingPatients(job.id, MOST + 1), {
    inputs: () => [job.id, job.findings.deletion],
  });
</script>

{#if departing.value?.length}
  <section class="note bad" aria-label="Patients to delete">
    <h3>Patients whom this deletes from the target</h3>
    <ul class="bare">
      {#each departing.value.slice(0, MOST) as words, place (place)}<li>{words}</li>{/each}
    </ul>
    {#if departing.value.length > MOST}<p class="hint">
        There are more, in the list of what is deleted.
      </p>{/if}
  </section>
{/if}
