<script lang="ts">
  import type { Snippet } from 'svelte';
  import { singleClick, takeFocus } from './browser';
  import { Task } from './calls.svelte';
  import TaskResult from './TaskResult.svelte';

  interface Props {
    words: { label: string; question: string; yes: string; busy?: string };
    /** What the user should know before answering, which `onask` finds out. */
    children: Snippet;
    onask(): Promise<void>;
    onconfirm(): Promise<string[] | void>;
  }

  const { words, children, onask, onconfirm }: Props = $props();
  const task = new Task();
  let isAsking = $state(false);
  /** The question has had the focus, and gives it back as it closes. */
  let wasAsked = $state(false);

  const ask = (): Promise<void> => task.run(() => onask().then(() => void (isAsking = wasAsked = true)));

  async function confirm(): Promise<string[] | void> {
    const notes = await onconfirm();
    isAsking = false;
    return notes;
  }
</script>

{#if isAsking}
  <div class="stack panel bad" role="group" aria-label={words.question} tabindex="-1" {@attach takeFocus}>
    <strong>{words.question}</strong>
    {@render children()}
    <div class="row">
      <button class="danger" disabled={task.isBusy} onclick={singleClick(() => task.run(confirm))}>
        {words.yes}
      </button>
      <button disabled={task.isBusy} onclick={() => (isAsking = false)}>Keep it</button>
    </div>
  </div>
{:else}
  <div class="row">
    <button aria-disabled={task.isBusy} onclick={ask} {@attach wasAsked && takeFocus}>{words.label}</button>
  </div>
{/if}
<TaskResult {task} busy={isAsking ? words.busy : undefined} />
