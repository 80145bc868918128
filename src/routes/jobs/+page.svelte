<script lang="ts">
  import JobTable from '$lib/ui/job/JobTable.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
</script>

<PageTitle name="Jobs" />
<JobTable />
