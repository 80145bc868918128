<script lang="ts">
  import type { Job } from '../../store/records';

  const { job }: { job: Job } = $props();
</script>

{job.id.slice(0, 0)}
