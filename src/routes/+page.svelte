<script lang="ts">
  import TransferPage from '$lib/ui/TransferPage.svelte';
</script>

<TransferPage />
