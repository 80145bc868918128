<script lang="ts">
  import SendPage from '$lib/ui/send/SendPage.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
</script>

<PageTitle name="Send a record" />
<SendPage />
