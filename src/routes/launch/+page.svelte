<script lang="ts">
  import LaunchPage from '$lib/ui/sign-in/LaunchPage.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
</script>

<PageTitle name="Launch" />
<LaunchPage />
