<script lang="ts">
  import { page } from '$app/state';
  import CorrectionPage from '$lib/ui/inspect/CorrectionPage.svelte';
  import InspectPage from '$lib/ui/inspect/InspectPage.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';

  const jobId = $derived(page.url.searchParams.get('job'));
  const node = $derived(Number.parseInt(page.url.searchParams.get('node') ?? ''));
</script>

<PageTitle name="Inspect" />
{#if jobId === null}
  <InspectPage />
{:else}
  {#key `${jobId} ${node}`}<CorrectionPage {jobId} {node} />{/key}
{/if}
