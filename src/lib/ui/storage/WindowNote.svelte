<!-- Firefox and Safari give a private window no private file system, where the worker keeps its keys. Chromium gives no sign. -->
<script lang="ts">
  import { outcomeOf } from '../parts/calls.svelte';

  let lack = $state.raw<{ fault?: string }>();

  $effect(() => {
    (async () => navigator.storage.getDirectory())().catch(async () => {
      lack = {};
      // A window may have no storage at all, which only the worker can tell.
      const { value, error } = await outcomeOf((engine) => engine.storageOverview());
      lack = { fault: error ?? (value?.fault?.kind === 'unavailable' ? value.fault.message : undefined) };
    });
  });
</script>

{#if lack?.fault}
  <p class="note bad" role="status">{lack.fault}</p>
{:else if lack}
  <div class="note warn" role="status">
    <p>
      <strong>This looks like a private window.</strong> Ferry works here, but all that it stores goes as the window
      closes: an unfinished job cannot be resumed, and a later run copies everything again. Save a backup before
      you close it. If you have copied to the same target from another window, restore that one's backup first,
      under Your data.
    </p>
    <p class="hint">
      It gives Ferry no private files to keep keys in, so jobs are stored without encryption. If it is not a
      private window, patients' names can stay in the browser's files until you press Forget everything under
      Your data.
    </p>
  </div>
{/if}
