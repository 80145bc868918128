<script lang="ts">
  import { callEngine } from '../bridge';
  import { Task } from '../parts/task.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import { countOf } from '../words';

  const { unsettled, onchange }: { unsettled: Map<string, number>; onchange(): Promise<void> } = $props();

  const task = new Task();

  function dismiss({ detail: clicks }: MouseEvent, target: string): void {
    // The second half of a double click would land on the next target's button.
    if (clicks > 1) return;
    void task.run(async () => {
      await callEngine((engine) => engine.dismissUnsettled(target));
      await onchange();
      return [];
    });
  }
</script>

<section class="card stack">
  <h2>Unknown outcomes</h2>
  <p>
    A job that is not in this browser sent these and got no clear answer, so later jobs hold them back. A
    preview of the same data names them as conflicts. If another browser has that job, finish it there and
    restore a new backup. Otherwise look for them on the target, and delete what you find.
  </p>
  {#each unsettled as [target, count] (target)}
    <div class="row spread">
      <span>{countOf(count, 'resource')} sent to {target}</span>
      <button disabled={task.isBusy} onclick={(event) => dismiss(event, target)}>
        The target has none of them
      </button>
    </div>
  {/each}
  <TaskResult {task} />
</section>
