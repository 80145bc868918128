<script lang="ts">
  import { callEngine } from '../bridge';
  import { saveFile } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import { countOf, formatCount } from '../words';

  const { target }: { target: string } = $props();
  const task = new Task();

  async function save(): Promise<string[]> {
    const { name, content, rows, matches } = await callEngine((engine) => engine.exportLinkage(target));
    saveFile(name, content);
    const own =
      matches > 0
        ? ` The target had ${formatCount(matches)} of those already: they are matches, not copies.`
        : '';
    return [`The file has ${countOf(rows, 'row')}.${own}`];
  }
</script>

<div class="row">
  <button type="button" disabled={task.isBusy} onclick={() => task.run(save)}>Export linkage</button>
  <p class="hint" style:flex="1 1 16rem">
    A CSV of what all jobs have copied to this target: keyed hash, reference, time and target. It has no key,
    and no source id unless ids were kept.
    <strong aria-live="polite">{task.isBusy ? 'Writing the file…' : task.notes[0]}</strong>
  </p>
</div>
{#if task.error}<p class="alert" role="alert">{task.error}</p>{/if}
