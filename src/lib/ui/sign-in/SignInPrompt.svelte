<script lang="ts">
  import type { Role } from '$lib/client/request';
  import type { Job } from '$lib/engine/job/job';
  import SignIn from './SignIn.svelte';

  const { job, role, onsignedin }: { job: Job; role: Role; onsignedin(): void } = $props();
  const base = $derived((role === 'source' && job.recipe.source.url) || job.target);
</script>

<div class="stack tight narrow" role="group" aria-label="Sign in to go on">
  <h3>Sign in to the {role} to go on</h3>
  <SignIn {role} {base} {onsignedin} />
</div>
