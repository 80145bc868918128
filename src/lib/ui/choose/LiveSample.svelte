<script lang="ts">
  import { formatCount } from '../words';
  import { Answer, TYPING_MS } from './answer.svelte';
  import { unfinishedKeys, type Catalogue } from './catalogue';
  import Failure from './Failure.svelte';
  import SampleWarnings from './SampleWarnings.svelte';
  import { printSearch, type Search } from './search-line';
  import SummaryList from './SummaryList.svelte';

  const ROWS = 5;

  const { catalogue, search }: { catalogue: Catalogue; search: Search } = $props();
  const unfinished = $derived(unfinishedKeys(catalogue, search));
  const answer = new Answer(
    () =>
      unfinished.length > 0 ? undefined : { line: printSearch(search), capabilities: catalogue.capabilities },
    (engine, id, { line, capabilities }) => engine.sampleSearch({ id, capabilities }, line, ROWS),
    TYPING_MS,
  );
  const sample = $derived(answer.value);
  /** The rows stay, faded, so that the page does not jump at every key. */
  const rows = $derived((answer.isPending ? answer.latest : sample)?.rows ?? []);
</script>

<div class="stack tight">
  <div class="stack tight" role="status">
    {#if unfinished.length > 0}
      <p class="note warn">
        Give {unfinished.join(' and ')} a value. Servers pass over a parameter that has none.
      </p>
    {:else if answer.isPending}
      <h3>Counting…</h3>
    {:else if sample}
      {#if !sample.refusal}
        <h3>Matches: {sample.total === undefined ? 'unknown' : formatCount(sample.total)}</h3>
      {/if}
      <SampleWarnings {sample} />
    {/if}
  </div>
  <Failure {answer} />
  {#if rows.length > 0}
    <div class:stale={answer.isPending} aria-hidden={answer.isPending}>
      <SummaryList label="First matches" {rows} />
    </div>
  {/if}
  {#if sample?.included.length}<p class="hint">These bring along: {sample.included.join(', ')}.</p>{/if}
</div>

<style>
  .stale {
    --text: var(--muted);

    color: var(--muted);
  }
</style>
