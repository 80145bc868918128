<script lang="ts">
  import { resolve } from '$app/paths';
  import { keyring } from '$lib/auth/keyring.svelte';
  import { tokenOf } from '$lib/client/credentials';
  import { shorten } from '$lib/fhir/wording';
  import type { RecordTypes } from '$lib/services/explore';
  import { callEngine } from '../bridge';
  import { Task } from '../parts/calls.svelte';
  import { tabWork } from '../shell/tab-work.svelte';
  import PlainError from '../sign-in/PlainError.svelte';
  import { persistence } from '../storage/persistence.svelte';
  import { BOXES, opensAny, recipeOf, REST, type Box } from './boxes';
  import { DestinationSignIn, lacksSignIn, type NamedServer } from './destination-sign-in.svelte';

  interface Props {
    source: string;
    patient: string;
    types: RecordTypes;
    destinations: NamedServer[];
    ticked: Box[];
    target: string | undefined;
    onjob(id: string): Promise<void>;
  }

  let {
    source,
    patient,
    types,
    destinations,
    ticked = $bindable(),
    target = $bindable(),
    onjob,
  }: Props = $props();
  const granted = $derived(tokenOf(keyring.get('source', source))?.scopes ?? []);
  const barred = $derived(BOXES.filter((box) => !opensAny(granted, box)));
  const chosen = $derived(ticked.filter((box) => !barred.includes(box)));
  /** Of several, none is chosen for the user. */
  const destination = $derived(
    destinations.length === 1 ? destinations[0] : destinations.find(({ base }) => base === target),
  );
  const recipe = $derived(
    recipeOf({ source, patient, target: destination?.base ?? '', ticked: chosen }, types),
  );
  const link = $derived(
    new URLSearchParams({
      source,
      query: recipe.source.search.join('\n'),
      target: destination?.base ?? '',
      exclude: recipe.selection.exclude?.join(', ') ?? '',
    }),
  );
  const [signIn, task] = [new DestinationSignIn(), new Task()];
  let complaint = $state('');

  async function send(): Promise<void> {
    if (task.isBusy) return;
    complaint =
      chosen.length === 0 ? 'Tick what is to be sent.' : destination ? '' : 'Choose where to send it.';
    if (complaint || !destination) return;
    if (lacksSignIn(destination) && !(await signIn.run(destination))) return;
    void persistence.ask();
    const title = `A record to ${shorten(destination.name)}`;
    await task.run(async () => {
      const id = await callEngine((engine) => engine.preview({ ...recipe, title }));
      void tabWork.poll();
      await onjob(id);
    });
  }

  /** A sign-in that is under way was begun for other choices, and must not end in sending these. */
  function noteChange(): void {
    complaint = '';
    signIn.abandon();
  }

  function toggle(box: Box): void {
    ticked = ticked.includes(box) ? ticked.filter((other) => other !== box) : [...ticked, box];
  }
</script>

<form class="stack" onsubmit={(event) => (event.preventDefault(), send())} onchange={noteChange}>
  <fieldset class="bare stack tight">
    <legend class="bare">What to send</legend>
    <div class="boxes">
      {#each BOXES as box (box.label)}
        <label class="option tight">
          <input
            type="checkbox"
            checked={chosen.includes(box)}
            disabled={barred.includes(box)}
            onchange={() => toggle(box)}
          />
          {box.label}
        </label>
      {/each}
    </div>
    <div>
      <button
        type="button"
        class="small"
        onclick={() => {
          ticked = chosen.length > 0 ? [] : BOXES;
          noteChange();
        }}
      >
        {chosen.length > 0 ? 'Untick all' : 'Tick all'}
      </button>
    </div>
    {#if barred.length > 0}
      <p class="note warn">
        The EHR does not let Ferry read: {barred.map(({ label }) => label).join(', ')}. Your IT support can
        ask for that.
      </p>
    {/if}
    <p class="hint">
      The patient's name and details always go along. Reports and documents go as they were written, and may
      mention what you untick. "{REST.label}" has orders, social history, insurance and any results that the
      EHR has not marked as lab results or vital signs.
    </p>
  </fieldset>
  <fieldset class="bare stack tight">
    <legend class="bare">Where to send it</legend>
    {#each destinations as { name, base } (base)}
      <label class="option tight">
        <input
          type="radio"
          name="destination"
          checked={base === destination?.base}
          onchange={() => (target = base)}
        />
        {name}
      </label>
    {/each}
  </fieldset>
  <div class="row">
    <button class="primary" aria-disabled={task.isBusy}>
      Send{destination ? ` to ${destination.name}` : ''}
    </button>
    <span class="hint" role="status">
      {signIn.status ||
        (destination && lacksSignIn(destination) ? 'A window opens, in which you sign in there.' : '')}
    </span>
  </div>
  {#if complaint}<p class="alert" role="alert">{complaint}</p>{/if}
  {#if signIn.failure}<PlainError {...signIn.failure} />{/if}
  {#if task.error}
    <PlainError
      text="Nothing was sent. Try again, and ask your IT support if this goes on."
      cause={task.error}
    />
  {/if}
</form>
<p class="smaller"><a href={resolve(`/?${link}`)}>Open the full form</a></p>

<style>
  fieldset {
    min-width: 0;
  }

  legend {
    margin-bottom: var(--space-2);
  }

  .boxes {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr));
    gap: var(--space-2);
  }

  label:has(:disabled) {
    color: var(--muted);
  }
</style>
