<script lang="ts">
  import { resolve } from '$app/paths';
  import { baseIn } from '$lib/client/connect';
  import type { LinkedTarget } from '$lib/services/look-up/look-up';
  import type { Move, MoveCheck } from '$lib/services/move-linkage';
  import { callEngine } from '../bridge';
  import { singleClick, takeFocus } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import TextField from '../parts/TextField.svelte';
  import SignIn from '../sign-in/SignIn.svelte';

  const { target, onmoved }: { target: LinkedTarget; onmoved(target: string): Promise<unknown> } = $props();
  const task = new Task();
  let role = $state<'target' | 'source'>('target');
  let to = $state('');
  let search = $state('');
  let typedSource = $state<string>();
  let checked = $state.raw<{ move: Move; check: MoveCheck }>();

  const servers = $derived(
    target.sources.flatMap(({ scope }) => (scope.kind === 'server' ? scope.base : [])),
  );
  const source = $derived(typedSource ?? (servers.length === 1 ? servers[0] : undefined) ?? '');
  const move: Move = $derived({ target: target.base, to, ...(role === 'source' && { source, search }) });
  // A result must not stand under other URLs than its own.
  const check = $derived(JSON.stringify(checked?.move) === JSON.stringify(move) ? checked?.check : undefined);

  async function readSample(asked: Move): Promise<void> {
    checked = undefined;
    checked = { move: asked, check: await callEngine((engine) => engine.checkMove(asked)) };
  }

  async function confirm(asked: Move): Promise<string[]> {
    checked = undefined;
    await callEngine((engine) => engine.moveLinkage(asked));
    const base = baseIn(asked.to) ?? asked.to;
    [to, typedSource] = ['', undefined];
    await onmoved(asked.source === undefined ? base : asked.target);
    return [`Moved to ${base}. Use that URL from now on, also in saved recipes, and save a new backup.`];
  }
</script>

<section class="card stack">
  <h2>Move to another URL</h2>
  <p>
    Linkage goes by a server's URL, so under a new one everything looks new. Ferry moves it once a sample of
    versions and times has shown the very same server there.
  </p>
  <form class="stack narrow" onsubmit={(event) => (event.preventDefault(), task.run(() => readSample(move)))}>
    <ChoiceField
      label="What has moved"
      choices={{ target: 'The target', source: 'One of its sources' }}
      hints={{ target: `It was at ${target.base}.`, source: `This holds for transfers to ${target.base}.` }}
      bind:value={role}
    />
    {#if role === 'source'}
      <TextField label="Old URL" inputmode="url" value={source} onchange={(text) => (typedSource = text)} />
    {/if}
    <TextField label="New URL" inputmode="url" placeholder="https://new.example.org/fhir" bind:value={to} />
    {#if baseIn(to)}
      <div class="stack tight" role="group" aria-label="Access at the new address">
        <SignIn {role} base={baseIn(to)} />
      </div>
    {/if}
    {#if role === 'source'}
      <TextField
        label="Sample from"
        placeholder="Patient?birthdate=1970"
        hint="Optional: a search that finds some of what was copied. Without one, Ferry tries those of its jobs."
        bind:value={search}
      />
    {/if}
    <div class="row"><button disabled={task.isBusy}>Check a sample</button></div>
  </form>
  {#if check}
    <div
      class="stack panel {check.refusal ? 'bad' : 'good'}"
      role="group"
      aria-label="The sample"
      tabindex="-1"
      {@attach takeFocus}
    >
      <strong>{check.refusal ? 'The linkage cannot be moved.' : 'This is the same server.'}</strong>
      <p>{check.summary}</p>
      {#if check.refusal}
        <p>{check.refusal}</p>
        {#if check.blockingJobs.length > 0}
          <div class="row">
            {#each check.blockingJobs as id (id)}<a href={resolve(`/?job=${id}`)}>
                Open job {id.slice(0, 8)}
              </a>{/each}
          </div>
        {/if}
      {:else}
        <p>
          {role === 'target'
            ? 'Its linkage, jobs and withdrawals go to the new URL. A transfer to the old one would then copy everything again.'
            : 'Transfers from the new URL then find the copies and withdrawals of the old one.'}
        </p>
        <div class="row">
          <button class="primary" onclick={singleClick(() => task.run(() => confirm(move)))}>
            Move linkage
          </button>
        </div>
      {/if}
    </div>
  {/if}
  <TaskResult {task} busy="Reading a sample…" />
</section>

<style>
  section {
    overflow-wrap: anywhere;
  }
</style>
