<script lang="ts">
  import type { JobProps } from '../job/job-watch.svelte';
  import { totalOf } from '../job/progress';
  import MemberList from '../picture/MemberList.svelte';

  const { job }: JobProps = $props();
  const patients = $derived(job.preview?.types.find(({ type }) => type === 'Patient'));
</script>

{#if patients}
  <section class="stack tight" aria-label="Patients">
    <h3>Patients</h3>
    <MemberList {job} type="Patient" total={totalOf(patients)} />
  </section>
{/if}
