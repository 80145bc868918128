<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { groupBy } from '$lib/engine/plan/collections';
  import type { LinkedTarget } from '$lib/services/look-up/look-up';
  import type { SourcePatient, WithdrawalEntry } from '$lib/services/withdrawals';
  import { callEngine } from '../bridge';
  import { Refreshed, Task } from '../parts/calls.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import Confirmation from '../parts/Confirmation.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import TextField from '../parts/TextField.svelte';
  import { countOf } from '../words';

  const LIFTING = { label: 'Lift', question: 'Lift this withdrawal?', yes: 'Yes, lift it' };
  const ROWS_AT_ONCE = 10;

  /** The target that the page shows, which fills in the form until the user types. */
  const { linked }: { linked?: LinkedTarget } = $props();
  const list = new Refreshed(() => callEngine((engine) => engine.listWithdrawals()), 1000);
  const task = new Task();
  const typed = $state<{ kind?: 'server' | 'files'; server?: string; files?: string; target?: string }>({});
  let id = $state('');
  let count = $state(ROWS_AT_ONCE);
  let checked = $state.raw<{ question: string; entries: WithdrawalEntry[] }>();

  // Among several sources, none is chosen for the user: each may have a patient with that id.
  const only = $derived(linked?.sources.length === 1 ? linked.sources[0]?.scope : undefined);
  const kind = $derived(typed.kind ?? only?.kind ?? 'server');
  const origin = $derived(
    typed[kind] ?? (only?.kind !== kind ? '' : only.kind === 'server' ? only.base : only.dataSet),
  );
  const target = $derived(typed.target ?? linked?.base ?? '');
  const patient: SourcePatient = $derived({
    source: kind === 'server' ? { url: origin } : { dataSet: origin },
    id,
  });
  const question = $derived(JSON.stringify([target, patient]));
  const found = $derived(checked?.question === question ? checked.entries : undefined);
  const listed = $derived(found?.length ? found : (list.value ?? []).toReversed());

  function requireId(): void {
    if (id.trim() === '') throw new Error("Enter the patient's id, as the source has it.");
  }

  async function preview(): Promise<void> {
    requireId();
    const source = kind === 'server' ? { url: origin } : { files: [], dataSet: origin };
    const recipe = { source, withdraw: [id], target: { url: target } };
    await goto(resolve(`/?job=${await callEngine((engine) => engine.preview(recipe))}`));
  }

  async function check(): Promise<void> {
    requireId();
    checked = { question, entries: await callEngine((engine) => engine.findWithdrawals(target, patient)) };
  }

  async function lift({ target, hash }: WithdrawalEntry): Promise<void> {
    await callEngine((engine) => engine.liftWithdrawal(target, { hash }));
    checked = undefined;
    await task.run(() =>
      list.refresh().then(() => [`Lifted. The next transfer to ${target} may copy that patient again.`]),
    );
  }
</script>

<section class="card stack">
  <h2>Withdrawn patients</h2>
  <p>
    A withdrawal deletes one patient's copies from a target, and keeps them out of later transfers. You see a
    preview first. The list holds only keyed hashes, so check by id whose an entry is.
  </p>
  <form class="stack narrow" onsubmit={(event) => (event.preventDefault(), task.run(preview))}>
    <ChoiceField
      label="The patient came from"
      choices={{ server: 'A server', files: 'Files' }}
      value={kind}
      onchange={(next) => (typed.kind = next)}
    />
    <TextField
      label={kind === 'server' ? "Patient's source" : "Patient's data set"}
      inputmode={kind === 'server' ? 'url' : undefined}
      hint="As it was given for the transfer."
      value={origin}
      onchange={(text) => (typed[kind] = text)}
    />
    <TextField
      label="Patient id"
      placeholder="Patient/12"
      hint="The source's id, not the target's."
      bind:value={id}
    />
    <TextField
      label="Withdraw from"
      inputmode="url"
      hint="The target's URL."
      value={target}
      onchange={(text) => (typed.target = text)}
    />
    <div class="row">
      <button disabled={task.isBusy}>Preview withdrawal</button>
      <button type="button" disabled={task.isBusy} onclick={() => task.run(check)}>Check the list</button>
    </div>
  </form>
  <TaskResult {task} />
  {#if list.error}<p class="alert" role="alert">{list.error}</p>{/if}
  {#if found}
    <p role="status">
      <strong>{id.trim()} is {found.length > 0 ? '' : 'not'} withdrawn from {target}.</strong>
    </p>
  {/if}
  {#each groupBy(listed, (entry) => entry.target) as [base, entries] (base)}
    <h3 class="ruled">
      {found?.length
        ? "This patient's entry"
        : `${countOf(entries.length, 'patient')} withdrawn from ${base}`}
    </h3>
    <ul class="bare stack tight">
      {#each entries.slice(0, count) as entry (entry.hash)}
        <li class="row spread">
          <span>
            <code>{entry.hash}</code> <span class="hint">since {new Date(entry.at).toLocaleString()}</span>
          </span>
          <Confirmation words={LIFTING} onask={list.refresh} onconfirm={() => lift(entry)}>
            <p>The next transfer that selects this patient copies their record to {base} again.</p>
          </Confirmation>
        </li>
      {/each}
    </ul>
    {#if entries.length > count}
      <div class="row"><button onclick={() => (count *= ROWS_AT_ONCE)}>Show older</button></div>
    {/if}
  {/each}
</section>

<style>
  section {
    overflow-wrap: anywhere;
  }

  li > :global(.panel) {
    width: 100%;
  }

  li > :global(:empty) {
    display: none;
  }
</style>
