<script lang="ts">
  import { page } from '$app/state';
  import EmptyState from '$lib/ui/parts/EmptyState.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
</script>

<PageTitle name="Error" />

<section class="card stack">
  <h1>This page cannot be shown</h1>
  {#if page.status === 404}
    <EmptyState title="Ferry has no page at this address." hint="Check the link that you followed." />
  {:else}
    <EmptyState
      title="A part of Ferry did not load."
      hint="Check the network and reload. Your jobs are kept."
    />
  {/if}
</section>
