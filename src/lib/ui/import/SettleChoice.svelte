<script lang="ts">
  import type { JobWatch } from '../job/job-watch.svelte';
  import { countOf } from '../words';

  const { watch, unknown }: { watch: JobWatch; unknown: number } = $props();
</script>

<div class="row">
  <button
    disabled={watch.isTaken}
    onclick={() => watch.act((engine, id) => engine.steerHandOver(id, 'settle'), 'running')}
  >
    Settle the unknown
  </button>
  <span class="hint">
    First delete this job's files, and let any import end. Ferry then looks for the {countOf(
      unknown,
      'resource',
    )}
    on the target. Until then, other jobs hold them back.
  </span>
</div>
