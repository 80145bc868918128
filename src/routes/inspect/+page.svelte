<script lang="ts">
  import { page } from '$app/state';
  import CorrectionPage from '$lib/ui/inspect/CorrectionPage.svelte';
  import InspectPage from '$lib/ui/inspect/InspectPage.svelte';

  const jobId = $derived(page.url.searchParams.get('job'));
  const node = $derived(Number.parseInt(page.url.searchParams.get('node') ?? ''));
</script>

<svelte:head><title>Inspect · Ferry</title></svelte:head>

{#if jobId === null}
  <InspectPage />
{:else}
  {#key `${jobId} ${node}`}<CorrectionPage {jobId} {node} />{/key}
{/if}
