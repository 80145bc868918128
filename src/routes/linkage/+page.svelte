<script lang="ts">
  import LookUp from '$lib/ui/linkage/LookUp.svelte';
  import StorageCards from '$lib/ui/storage/StorageCards.svelte';
</script>

<svelte:head><title>Linkage · Ferry</title></svelte:head>

<LookUp />
<StorageCards />
