<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { describeWork, isAtWork } from '../job/progress';
  import { tabWork } from './tab-work.svelte';

  const { job } = $derived(tabWork);
  const isOnShow = $derived(page.route.id === '/' && page.url.searchParams.get('job') === job?.id);
</script>

<!-- By quarters, since a screen reader reads out each change. -->
<p class="spoken" aria-live="polite" data-announcement>{job ? describeWork(job, 25) : ''}</p>

{#if job && !isOnShow}
  <p class="note">
    {isAtWork(job)
      ? `A job is at work in this tab: ${describeWork(job)}.`
      : 'A zip is ready, and is lost if this tab closes.'}
    <a href={resolve(`/?job=${job.id}`)}>Show it</a>
  </p>
{/if}
