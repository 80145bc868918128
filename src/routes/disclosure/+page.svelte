<script lang="ts">
  import { page } from '$app/state';
  import DisclosureRecord from '$lib/ui/job/DisclosureRecord.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';

  const jobId = $derived(page.url.searchParams.get('job') ?? '');
</script>

<PageTitle name="Disclosure record" />
{#key jobId}<DisclosureRecord {jobId} />{/key}
