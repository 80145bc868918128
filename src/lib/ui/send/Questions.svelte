<!-- Starts a planned job, unless there is something to ask. Each plan makes this component anew. -->
<script lang="ts">
  import { keyring } from '$lib/auth/keyring.svelte';
  import { tokenOf } from '$lib/client/credentials';
  import type { ConflictChoice } from '$lib/engine/recipe/recipe';
  import { tabChoice } from '../form/deidentify.svelte';
  import type { JobProps } from '../job/job-watch.svelte';
  import { progressOfWriting } from '../job/progress';
  import { singleClick } from '../parts/browser';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import JobLists from '../problems/JobLists.svelte';
  import { findDoubt, findObstacle, listConcerns, readFacts } from './concerns';
  import TheirPatient from './TheirPatient.svelte';

  const DEIDENTIFYING =
    "Earlier in this tab you chose to de-identify data. This record goes with the patient's name.";

  type Props = JobProps & { name: string; pressed: string | undefined; onstop(): void };

  let { watch, job, name, pressed = $bindable(), onstop }: Props = $props();
  const facts = new Latest((engine) => readFacts(engine, job, name));
  const obstacle = $derived(facts.value && findObstacle(facts.value));
  const concerns = $derived([
    ...(facts.value ? listConcerns(facts.value, tokenOf(keyring.get('target', job.target))?.scopes) : []),
    ...(tabChoice.how ? [DEIDENTIFYING] : []),
  ]);
  const { doubtfulMatch: near, withUnresolved = 0 } = $derived({ ...job.preview });
  const doubt = $derived(findDoubt(job));
  const canStart = $derived(!obstacle && !doubt && progressOfWriting(job).total > 0);
  const isClear = $derived(canStart && !near && concerns.length === 0);
  const isStarting = $derived(isClear && pressed === job.id);

  // A press counts for the first plan only. Whoever has been asked something presses again.
  $effect(() => {
    if (!facts.value || pressed !== job.id) return;
    pressed = undefined;
    if (isClear) start();
  });

  function start(): void {
    void watch.act((engine, id) => engine.start(id), 'running');
  }

  function settle(id: string, choice: ConflictChoice): void {
    void watch.decide({ conflicts: { ...job.recipe.options.conflicts, [id]: choice } });
  }
</script>

{#if !facts.value || isStarting}
  <Loading text="Checking the record" error={facts.error} />
{:else}
  <div class="stack" role="alert">
    <h2>
      {obstacle ? 'Nothing was sent' : isClear ? `Ready to send to ${name}` : `Before this goes to ${name}`}
    </h2>
    {#if obstacle}<p>{obstacle}</p>{/if}
    {#if doubt && !obstacle}
      <p>
        {doubt.targets.length > 1
          ? `${name} has several patients who may be this one.`
          : `${name} has a patient who may or may not be this one.`}
        Compare with the patient above. If you are not sure, do not send, and ask them.
      </p>
      {#each doubt.targets as { reference } (reference)}
        {@const same = doubt.choices.find((choice) => choice === 'target' || choice === reference)}
        <TheirPatient base={job.target} {name} {reference}>
          {#if same}
            <button disabled={watch.isActing} onclick={singleClick(() => settle(doubt.id, same))}>
              This is the same person
            </button>
          {/if}
        </TheirPatient>
      {/each}
    {:else if near && !obstacle}
      <p>
        {name} has a patient with the same number, but their details are missing or do not all agree with the patient
        above. Send only if they are one person: the record is added to theirs.
      </p>
      <TheirPatient base={job.target} {name} reference={near}>
        {#if canStart}
          <button disabled={watch.isActing} onclick={singleClick(start)}>
            This is the same person: send
          </button>
        {/if}
      </TheirPatient>
    {/if}
    {#each concerns as concern (concern)}<p class="note warn">{concern}</p>{/each}
  </div>
  <div class="row">
    {#if canStart && !near}
      <button class="primary" disabled={watch.isActing} onclick={singleClick(start)}>Send to {name}</button>
    {/if}
    {#if doubt?.choices.includes('source') && !obstacle}
      <button disabled={watch.isActing} onclick={singleClick(() => settle(doubt.id, 'source'))}>
        Someone else: add as a new patient
      </button>
    {:else if withUnresolved > 0 && job.recipe.options.unresolved === 'hold' && !obstacle}
      <button disabled={watch.isActing} onclick={singleClick(() => watch.decide({ unresolved: 'unlink' }))}>
        Include those, without their missing links
      </button>
    {/if}
    <button disabled={watch.isActing} onclick={singleClick(onstop)}>
      {obstacle ? 'Back to the choices' : 'Do not send'}
    </button>
  </div>
  {#if concerns.length > 0}
    <details>
      <summary>Details for IT support</summary>
      <div class="stack tight"><JobLists {job} group="problems" /></div>
    </details>
  {/if}
{/if}
