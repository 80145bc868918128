<script lang="ts">
  import type { Shortage } from '$lib/engine/job/facts';
  import type { Job } from '$lib/engine/job/job';
  import { formatSize } from '../words';

  const { job, shortage }: { job: Job; shortage: Shortage } = $props();
  const isNominal = $derived(shortage.free > 0 && shortage.free % 2 ** 30 === 0);
</script>

<div class="alert" role="alert">
  <p>
    <strong>This job will probably not fit in the browser's storage.</strong>
    It needs about {formatSize(shortage.needed)}, and the browser offers {formatSize(shortage.free)}.
    {#if isNominal}Some browsers state that round figure whatever they have, so there may be more room.{/if}
  </p>
  <p>
    Free some disk space, cancel unfinished jobs or leave a private window. Or copy it in parts: {job.recipe
      .source.files
      ? 'a few files at a time, under one data set name'
      : 'by type, date or patient'}. It is an estimate, and Resume goes on regardless. If storage then runs
    out while collecting, the job stops and nothing has been written.
  </p>
</div>
