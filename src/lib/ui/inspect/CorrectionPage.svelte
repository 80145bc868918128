<script lang="ts">
  import { onMount } from 'svelte';
  import { beforeNavigate, goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import type { Refusal } from '$lib/engine/target/rest/retry';
  import { callEngine } from '../bridge';
  import { outcomeOf, Task } from '../parts/calls.svelte';
  import TargetAnswer from '../problems/TargetAnswer.svelte';
  import Workbench from './Workbench.svelte';

  const { jobId, node }: { jobId: string; node: number } = $props();
  let refusal = $state.raw<Refusal>();
  let text = $state('');
  const task = new Task();
  const { isBusy, error } = $derived(task);

  async function load(): Promise<void> {
    refusal = await callEngine((engine) => engine.refusal(jobId, node));
    text = refusal.text;
  }

  async function save(retries: boolean): Promise<void> {
    const saved = text;
    await callEngine((engine) => engine.correct(jobId, node, saved));
    refusal &&= { ...refusal, text: saved };
    if (retries) await callEngine((engine) => engine.retry(jobId, node));
    await goto(resolve(`/?job=${encodeURIComponent(jobId)}`));
  }

  beforeNavigate(({ willUnload, cancel }) => {
    if (!refusal || text === refusal.text) return;
    // When the page would unload, cancelling makes the browser ask.
    if (willUnload || !confirm('Leave without saving the correction?')) cancel();
  });

  onMount(() => void task.run(load));
</script>

<section class="card stack">
  <div class="row spread">
    <h1>Correct {refusal?.name ?? 'a refused resource'}</h1>
    <a href={resolve(`/?job=${encodeURIComponent(jobId)}`)}>Back to the job</a>
  </div>

  {#if refusal}
    <div>
      <p>{refusal.reason}</p>
      {#if refusal.answer}<TargetAnswer answer={refusal.answer} />{/if}
    </div>
    <Workbench
      bind:content={text}
      release={refusal.release}
      inspect={(of, release) => outcomeOf((engine) => engine.inspectResource(of, release, refusal?.siblings))}
    />
  {/if}

  {#if error}<p class="alert" role="alert">{error}</p>{/if}

  {#if refusal}
    <div class="row">
      <button class="primary" disabled={isBusy} onclick={() => task.run(() => save(true))}>
        Save and retry
      </button>
      <button disabled={isBusy} onclick={() => task.run(() => save(false))}>Save for later</button>
      <span class="hint">
        References are the source's, and are rewritten as usual. The source is not changed.
      </span>
    </div>
  {/if}
</section>
