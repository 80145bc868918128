<!-- Loads the job's view once there is a job, since that view is most of the app's script. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { Task } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import type { JobProps, JobWatch } from './job-watch.svelte';

  interface Props extends Omit<JobProps, 'watch' | 'job'> {
    watch: JobWatch | undefined;
    /** A new preview is on its way, and the earlier job is no longer shown. */
    isSubmitting: boolean;
    reopenedFolders: string[];
  }

  const { watch, isSubmitting, isOutdated, onagain, onfull, reopenedFolders }: Props = $props();
  const job = $derived(watch?.job);
  let JobView = $state<typeof import('./JobView.svelte').default>();
  const loading = new Task();
  $effect(() => {
    if (JobView || (!watch && !isSubmitting)) return;
    untrack(() => loading.run(async () => void (JobView = (await import('./JobView.svelte')).default)));
  });
</script>

{#if watch && !isSubmitting}
  {#if job && JobView}
    <JobView {watch} {job} {isOutdated} {onagain} {onfull} {reopenedFolders} />
  {:else if watch.isUnknown}
    <p class="alert" role="alert">
      This browser has no such job. Jobs stay in the browser that made them, and a preview goes when a later
      one replaces it.
    </p>
  {:else}
    <Loading text="Opening the job" error={job ? loading.error : watch.error} />
  {/if}
{/if}
