<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { ReadFailure } from '$lib/services/patients/reader';
  import Prose from '../parts/Prose.svelte';
  import SignIn from '../sign-in/SignIn.svelte';

  const { job, failure, onagain }: { job: Job; failure: ReadFailure; onagain(): void } = $props();
</script>

<div class="note stack tight">
  <p><Prose text={failure.reason} /></p>
  {#if failure.needsSignIn}
    <details>
      <summary>Sign in to read the names</summary>
      <div class="stack tight narrow"><SignIn role="target" base={job.target} onsignedin={onagain} /></div>
    </details>
  {/if}
  {#if job.target !== ''}
    <div><button class="small" onclick={onagain}>Read the names again</button></div>
  {/if}
</div>
