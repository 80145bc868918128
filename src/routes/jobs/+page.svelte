<script lang="ts">
  import JobTable from '$lib/ui/job/JobTable.svelte';
</script>

<svelte:head><title>Jobs · Ferry</title></svelte:head>

<JobTable />
