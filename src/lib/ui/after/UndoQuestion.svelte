<script lang="ts">
  import type { Undo } from '$lib/engine/job/facts';
  import type { Job } from '$lib/engine/job/job';
  import CheckField from '../parts/CheckField.svelte';
  import { countOf } from '../words';

  interface Props {
    job: Job;
    undo: Undo;
    onconfirm(trustsTarget: boolean): void;
    onclose(): void;
  }

  const { job, undo, onconfirm, onclose }: Props = $props();
  const count = $derived(undo.total - undo.deleted - undo.absent);
  const software = $derived(job.servers?.target?.software);
  let trustsTarget = $state(false);
</script>

<div
  class="stack panel bad"
  role="group"
  aria-label="Before deleting"
  tabindex="-1"
  {@attach (element) => element.focus()}
>
  <div>
    <p>
      <strong>
        Delete {countOf(count, 'resource')} from {software ? `${software} at ` : ''}{job.target}?
      </strong>
    </p>
    <p>
      {count === 0 ? 'This job has created nothing that is left to delete.' : 'This job created them.'}
      {#if job.state === 'paused'}It ends here, and what was on its way when it stopped is deleted too.{/if}
      Ferry leaves what has been edited since, and what something else now refers to.
    </p>
    <p>
      Updates are not rolled back{undo.updated > 0
        ? `, so the ${countOf(undo.updated, 'resource')} that this job updated will stay as now`
        : ''}.
    </p>
  </div>
  {#if count > 0}
    <CheckField
      label="Rely on the target to protect what is referred to"
      hint="Otherwise Ferry reads all that was written to the target since this job began, which is slow on a busy server. Many servers protect nothing, and HAPI overlooks references in extensions."
      checked={trustsTarget}
      onchange={(checked) => (trustsTarget = checked)}
    />
  {/if}
  <div class="row">
    <button onclick={onclose}>Keep them</button>
    <button class="danger" onclick={({ detail: clicks }) => clicks <= 1 && onconfirm(trustsTarget)}>
      Confirm undo
    </button>
  </div>
</div>
