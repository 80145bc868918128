<script lang="ts">
  const { onjoin }: { onjoin(): void } = $props();
</script>

<div class="note warn stack tight" role="alert">
  <p>
    <strong>Files of the same names have gone to this target before.</strong> These are not exactly the same files,
    so they count as other data, and what has a plain id like Patient/1 would be created again. If they are that
    data, mended or added to, join it: what is already there is then skipped or updated.
  </p>
  <div><button onclick={onjoin}>Join the earlier data set</button></div>
</div>
