<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import ScopeNote from '../sign-in/ScopeNote.svelte';
  import SignInPrompt from '../sign-in/SignInPrompt.svelte';
  import ShortageNote from '../storage/ShortageNote.svelte';
  import type { JobWatch } from './job-watch.svelte';

  const { watch, job }: { watch: JobWatch; job: Job } = $props();
  const error = $derived(watch.error ?? job.error);
</script>

{#if error}<p class="alert" role="alert">{error}</p>{/if}
{#if job.state === 'paused' && job.signIn}
  <SignInPrompt {job} role={job.signIn} onsignedin={() => watch.act((engine, id) => engine.resume(id))} />
{/if}
{#if job.state === 'paused' && job.shortage && !job.shortage.isAccepted}
  <ShortageNote {job} shortage={job.shortage} />
{/if}
<ScopeNote {job} />
