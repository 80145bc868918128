<script lang="ts">
  import { onDestroy } from 'svelte';
  import { lastLaunch } from '$lib/auth/sign-in';
  import { Task } from '../parts/calls.svelte';
  import { tabChoice } from './deidentify.svelte';
  import { loadDemo, noteDemoFilledIn } from './demo.svelte';
  import type { TRIALS } from './trials';
  import type { FieldsProps, FormValues } from './values';

  type Props = Pick<FieldsProps, 'onchange'> & { onpreview(): void };

  const { onchange, onpreview }: Props = $props();
  const isLaunched = lastLaunch.load()?.role === 'source';
  const task = new Task();
  let isGone = false;

  onDestroy(() => (isGone = true));

  /** What a trial has set must not stay, and the user's own wish to de-identify must. */
  function fillIn(transfer: Partial<FormValues>): void {
    noteDemoFilledIn();
    const deidentify = tabChoice.how ?? 'none';
    onchange({ ...transfer, files: [], download: undefined, sync: false, name: '', deidentify });
  }

  function show(feature: keyof typeof TRIALS): void {
    void task.run(async () => {
      const form = await (await import('./trials')).TRIALS[feature]();
      if (isGone) return;
      onchange(form);
      onpreview();
    });
  }
</script>

{#await loadDemo() then { transfer, ehr, secureTarget, hasTrials }}
  {#if transfer || ehr || secureTarget || hasTrials}
    <div class="stack tight" role="group" aria-label="Demo">
      <div class="row">
        {#if isLaunched && secureTarget}
          <button
            type="button"
            class="small"
            onclick={() => onchange({ target: secureTarget, download: undefined })}
          >
            Use the demo target
          </button>
        {/if}
        {#if transfer}
          <button type="button" class="small" onclick={() => fillIn(transfer)}>
            Fill in a demo transfer
          </button>
        {/if}
        {#if hasTrials}
          <button type="button" class="small" onclick={() => show('deidentify')}>
            Show de-identification
          </button>
          <button type="button" class="small" onclick={() => show('sync')}>Show a sync</button>
        {/if}
      </div>
      <p class="hint">
        <span aria-live="polite">
          {#if task.isBusy}Setting up the demo…{:else if hasTrials}The demo's patients are invented.{/if}
        </span>
        {#if ehr && !(isLaunched && secureTarget)}
          <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- The demo EHR is no route of the app. -->
          <a href={ehr} target="_top" data-sveltekit-reload>Launch from a demo EHR</a>
        {/if}
      </p>
      {#if task.error}<p class="alert" role="alert">{task.error}</p>{/if}
    </div>
  {/if}
{/await}
