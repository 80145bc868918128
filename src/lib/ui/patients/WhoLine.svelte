<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { totalOf } from '../job/progress';
  import { countOf } from '../words';

  const { job }: { job: Job } = $props();
  const patients = $derived(job.preview?.types.find(({ type }) => type === 'Patient'));
</script>

<span data-who>{job.preview?.withdrawal?.names ?? countOf(patients ? totalOf(patients) : 0, 'patient')}</span>
