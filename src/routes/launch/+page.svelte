<script lang="ts">
  import LaunchPage from '$lib/ui/sign-in/LaunchPage.svelte';
</script>

<svelte:head><title>Launch · Ferry</title></svelte:head>

<LaunchPage />
