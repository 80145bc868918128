<script lang="ts">
  import JobsPage from '$lib/ui/jobs/JobsPage.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
</script>

<PageTitle name="Jobs" />
<JobsPage />
