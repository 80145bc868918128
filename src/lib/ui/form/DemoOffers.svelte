<script lang="ts">
  import { lastLaunch } from '$lib/auth/sign-in';
  import { loadDemo } from './demo';
  import type { FormValues } from './values';

  const { onchange }: { onchange(changes: Partial<FormValues>): void } = $props();
  const isLaunched = lastLaunch.load()?.role === 'source';
</script>

{#await loadDemo() then { form, ehr, secureTarget }}
  <div class="row">
    {#if isLaunched && secureTarget}
      <button type="button" onclick={() => onchange({ target: secureTarget, download: undefined })}>
        Use the demo target
      </button>
    {:else if ehr}
      <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- It is no route of the app. -->
      <a href={ehr} target="_top" data-sveltekit-reload>Launch from a demo EHR</a>
    {/if}
    {#if form}<button type="button" onclick={() => onchange(form)}>Fill in a demo transfer</button>{/if}
  </div>
{/await}
