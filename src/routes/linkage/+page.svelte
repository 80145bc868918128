<script lang="ts">
  import LookUp from '$lib/ui/look-up/LookUp.svelte';
  import StorageCards from '$lib/ui/storage/StorageCards.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
</script>

<PageTitle name="Linkage" />
<LookUp />
<StorageCards />
