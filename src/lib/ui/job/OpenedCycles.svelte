<script lang="ts">
  import type { Sweep } from '$lib/engine/job/facts';
  import { countOf } from '../words';

  const { sweep, remedy }: { sweep: Sweep; remedy: string } = $props();
</script>

{#if sweep.opened}
  <p class="alert" role="alert">
    To delete a cycle, Ferry has taken links out of {countOf(sweep.opened, 'resource')} on the target.
    {remedy}, so that each is deleted or gets them back.
  </p>
{/if}
