<script lang="ts">
  import type { Job } from '../../store/records';
  import ExportButton from './ExportButton.svelte';

  const { job }: { job: Job } = $props();
</script>

{#key job.id}<ExportButton target={job.target} />{/key}
