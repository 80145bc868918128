<script lang="ts">
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
  import LinkageCards from '$lib/ui/storage/LinkageCards.svelte';
  import StorageCards from '$lib/ui/storage/StorageCards.svelte';
</script>

<PageTitle name="Your data" />
<LinkageCards />
<StorageCards />
