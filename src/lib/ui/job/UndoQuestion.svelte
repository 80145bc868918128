<script lang="ts">
  import type { Undo } from '$lib/engine/job/facts';
  import { warnOfShardUndo } from '$lib/engine/job/preview-words';
  import { singleClick, takeFocus } from '../parts/browser';
  import CheckField from '../parts/CheckField.svelte';
  import { countCopies, countOf, isText } from '../words';
  import { describePlace } from './description';
  import type { JobProps } from './job-watch.svelte';

  const { watch, job, foreseen, onclose }: JobProps & { foreseen: Undo; onclose(): void } = $props();
  const { total, deleted, absent, updated, rolledBack = 0, removed = 0, restored = 0 } = $derived(foreseen);
  const [toDelete, toRollBack, toRestore] = $derived([
    total - deleted - absent,
    updated - rolledBack,
    removed - restored,
  ]);
  let trustsTarget = $state(false);

  const question = $derived.by(() => {
    const steps = [
      toDelete > 0 && `delete ${countOf(toDelete, 'resource')}`,
      toRollBack > 0 && `roll back ${countOf(toRollBack, 'update')}`,
      toRestore > 0 && `put back ${countCopies(toRestore)}`,
    ].filter(isText);
    const all = new Intl.ListFormat('en-GB').format(steps) || 'delete 0 resources';
    return `${all.charAt(0).toUpperCase()}${all.slice(1)} ${toRollBack + toRestore > 0 ? 'on' : 'from'} ${describePlace(job)}?`;
  });

  function undo(): void {
    const search = trustsTarget ? 'none' : 'whole';
    void watch.act((engine, id) => engine.undo(id, search), { state: 'running', undo: foreseen });
    onclose();
  }
</script>

<div class="stack panel bad" role="group" aria-label="Before deleting" tabindex="-1" {@attach takeFocus}>
  <div>
    <p><strong>{question}</strong></p>
    <p>
      {#if toDelete + toRollBack + toRestore === 0}This job has changed nothing that is left to take back.{/if}
      {#if toDelete > 0}What this job created is deleted.{/if}
      {#if toRollBack > 0}What it updated gets its earlier content from the target's history.{/if}
      {#if toRestore > 0}What its sync deleted comes back from the target's history.{/if}
      {#if job.state === 'paused'}It ends here, and what was on its way when it stopped is taken back too.{/if}
    </p>
    <p>
      Ferry leaves what has been edited since, and what something else now refers to. {warnOfShardUndo(job)}
    </p>
  </div>
  {#if toDelete > 0}
    <CheckField
      label="Rely on the target to protect what is referred to"
      hint="Otherwise Ferry reads all that was written to the target since this job began, which is slow on a busy server. Many servers protect nothing, and HAPI overlooks references in extensions."
      bind:value={trustsTarget}
    />
  {/if}
  <div class="row">
    <button onclick={onclose}>Keep them</button>
    <button class="danger" onclick={singleClick(undo)}>Confirm undo</button>
  </div>
</div>
