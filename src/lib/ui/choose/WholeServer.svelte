<script lang="ts">
  import { proxy } from 'comlink';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Count } from '$lib/services/explore';
  import { Answer, TYPING_MS } from '../parts/calls.svelte';
  import { countOf, formatCount } from '../words';
  import type { PanelProps } from './catalogue';
  import Failure from './Failure.svelte';
  import { findWholeTypes, printWholeType, reasonToSkip, setSince, setWholeTypes } from './panel-lines';
  import SinceField from './SinceField.svelte';
  import TypeGrid from './TypeGrid.svelte';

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
  const searches = $derived(catalogue.types.map((type) => printWholeType({ type, since })));
  const answer = new Answer(
    () => ({ searches, capabilities: catalogue.capabilities }),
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
  const tickable = $derived(shown.filter((type) => ticked.includes(type) || !reasonFor(type)));
  const total = $derived(ticked.reduce((sum, type) => sum + (countFor(type)?.total ?? 0), 0));
  const isTotalKnown = $derived(ticked.every((type) => countFor(type)?.total !== undefined));
  const failed = $derived(types.filter((type) => countFor(type)?.failure));
  const failedTicked = $derived(failed.filter((type) => ticked.includes(type)));
  const unticked = $derived(types.filter((type) => !ticked.includes(type) && !failed.includes(type)));
  const skipped = $derived(unticked.filter((type) => reasonFor(type) && countFor(type)?.total !== 0));

  function tick(next: string[]): void {
    lastSince = since;
    onchange({ query: setWholeTypes(values.query, next, since) });
  }

  function changeSince(next: string): void {
    lastSince = next;
    onchange({ query: setSince(values.query, next) });
  }

  function wordsFor({ failure, ignored, total }: Count): string {
    if (failure) return failure.kind;
    if (ignored.length > 0) return 'ignores the time';
    return total === undefined ? 'unknown' : formatCount(total);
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
    <button type="button" class="small" onclick={() => tick(tickable)}> Tick all </button>
    <button type="button" class="small" onclick={() => tick([])}>Tick none</button>
    <label><input type="checkbox" bind:checked={hidesEmpty} /> Hide empty types</label>
  </div>
  <TypeGrid types={shown} {ticked} onchange={tick}>
    {#snippet note(type)}
      {@const count = countFor(type)}
      {@const doubt = count?.failure || count?.ignored.length}
      <span class="hint nowrap" class:some={count?.total} class:doubt>{count ? wordsFor(count) : '…'}</span>
    {/snippet}
  </TypeGrid>
  <h3 aria-live="polite" aria-busy={answer.isPending}>
    Ticked: {countOf(ticked.length, 'type')}, {isTotalKnown ? '' : 'at least'}
    {countOf(total, 'resource')}
  </h3>
  <Failure {answer} />
  {#if failedTicked.length > 0}
    <p class="note warn">
      The source did not answer a search for these ticked types: {failedTicked.join(', ')}.
    </p>
  {/if}
  {#if skipped.length > 0}
    <p class="hint">
      “Tick all” leaves to you: {skipped.map((type) => `${type}, which ${reasonFor(type)}`).join('; ')}.
    </p>
  {/if}
  {#if failed.length > 0}
    <details>
      <summary>Not counted ({failed.length})</summary>
      <div class="stack tight">
        <p class="hint">“Tick all” passes over the types that are forbidden or refused.</p>
        <ul class="hint">
          {#each failed as type (type)}
            <li><strong>{type}</strong> {countFor(type)?.failure?.message}</li>
          {/each}
        </ul>
        <p><button type="button" class="small" onclick={() => answer.retry()}>Count again</button></p>
      </div>
    </details>
  {/if}
</div>

<style>
  .some {
    color: var(--text);
    font-weight: 700;
  }

  .doubt {
    color: var(--warn);
  }
</style>
