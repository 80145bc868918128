<script lang="ts">
  import TransferPage from '$lib/ui/TransferPage.svelte';
</script>

<svelte:head><title>Ferry</title></svelte:head>

<TransferPage />
