<script lang="ts">
  import { describeWork } from '../job/progress';
  import { tabWork } from './tab-work.svelte';

  const { name }: { name?: string } = $props();
  const first = $derived(tabWork.job ? describeWork(tabWork.job) : name);
</script>

<svelte:head><title>{first ? `${first} · Ferry` : 'Ferry'}</title></svelte:head>
