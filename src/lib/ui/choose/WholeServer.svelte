<script lang="ts">
  import { proxy } from 'comlink';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Count } from '$lib/services/explore/count';
  import { countOf } from '../words';
  import { Answer, TYPING_MS } from './answer.svelte';
  import Failure from './Failure.svelte';
  import type { PanelProps } from './panel';
  import SinceField from './SinceField.svelte';
  import { findWholeTypes, printWholeType, reasonToSkip, setSince, setWholeTypes } from './type-lines';
  import TypeCount from './TypeCount.svelte';
  import TypeGrid from './TypeGrid.svelte';
  import TypeNotes from './TypeNotes.svelte';

  const { catalogue, values, onchange }: PanelProps = $props();
  const lines = $derived(findWholeTypes(values.query).map(({ meaning }) => meaning));
  const ticked = $derived([...new Set(lines.map(({ type }) => type))]);
  /** Holds the time while there is no line to hold it. */
  let lastSince = $state('');
  const since = $derived(lines[0]?.since ?? lastSince);
  let hidesEmpty = $state(false);

  /** By search. */
  let counts = $state.raw(new SvelteMap<string, Count>());
  const countFor = (type: string): Count | undefined =>
    catalogue.types.includes(type) ? counts.get(printWholeType({ type, since })) : { ignored: [] };
  const answer = new Answer(
    () => ({
      searches: catalogue.types.map((type) => printWholeType({ type, since })),
      capabilities: catalogue.capabilities,
    }),
    (engine, id, { searches, capabilities }) => {
      const fresh = (counts = new SvelteMap());
      const tell = (search: string, count: Count): void => void fresh.set(search, count);
      return engine.countEach({ id, capabilities }, searches, proxy(tell));
    },
    TYPING_MS,
  );

  const types = $derived([...new Set([...catalogue.types, ...ticked])].sort());
  const shown = $derived(
    types.filter((type) => !hidesEmpty || countFor(type)?.total !== 0 || ticked.includes(type)),
  );
  const reasonFor = (type: string): string | undefined =>
    reasonToSkip(type, countFor(type), values.excludedTypes);
  const total = $derived(ticked.reduce((sum, type) => sum + (countFor(type)?.total ?? 0), 0));
  const isTotalKnown = $derived(ticked.every((type) => countFor(type)?.total !== undefined));

  function tick(next: string[]): void {
    lastSince = since;
    onchange({ query: setWholeTypes(values.query, next, since) });
  }

  function changeSince(next: string): void {
    lastSince = next;
    onchange({ query: setSince(values.query, next) });
  }
</script>

<SinceField {since} onchange={changeSince} />
{#if lines.some((line) => line.since !== since)}
  <p class="note warn">
    The lines give different times. The counts are for the first, and a new time goes to all.
  </p>
{/if}
<div class="stack tight">
  <div class="row">
    <button
      type="button"
      class="small"
      onclick={() => tick(shown.filter((type) => ticked.includes(type) || !reasonFor(type)))}
    >
      Tick all
    </button>
    <button type="button" class="small" onclick={() => tick([])}>Tick none</button>
    <label><input type="checkbox" bind:checked={hidesEmpty} /> Hide empty types</label>
  </div>
  <TypeGrid types={shown} {ticked} onchange={tick}>
    {#snippet note(type)}<TypeCount count={countFor(type)} />{/snippet}
  </TypeGrid>
  <h3 aria-live="polite" aria-busy={answer.isPending}>
    Ticked: {countOf(ticked.length, 'type')}, {isTotalKnown ? '' : 'at least'}
    {countOf(total, 'resource')}
  </h3>
  <Failure {answer} />
  <TypeNotes {types} {ticked} {countFor} {reasonFor} onretry={() => answer.retry()} />
</div>
