<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Gap } from '$lib/services/patients/contents';
  import Prose from '../parts/Prose.svelte';
  import SignIn from '../sign-in/SignIn.svelte';

  const { job, gap, onagain }: { job: Job; gap: Gap; onagain(): void } = $props();
</script>

<div class="note stack tight">
  <p><Prose text={gap.reason} /></p>
  {#if gap.needsSignIn}
    <details>
      <summary>Sign in to read the names</summary>
      <div class="stack tight narrow"><SignIn role="target" base={job.target} onsignedin={onagain} /></div>
    </details>
  {:else if job.target !== ''}
    <div><button class="small" onclick={onagain}>Read the names again</button></div>
  {/if}
</div>
