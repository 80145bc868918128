<script lang="ts">
  let isUnsealed = $state(false);

  // The worker keeps its keys in the origin's private file system, and stores jobs unsealed where there is none.
  $effect(() => {
    (async () => navigator.storage.getDirectory())().catch(() => (isUnsealed = true));
  });
</script>

{#if isUnsealed}
  <p class="note">
    This window gives Ferry no private files to keep keys in, so jobs are stored without encryption, and
    patients' names can stay in the browser's files after a job has ended. A private window drops them as it
    closes. Otherwise press Forget everything on the Linkage page afterwards, or use a current browser.
  </p>
{/if}
