<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { parseLimit } from '../form/values';
  import { focusAfterChange } from '../parts/browser';
  import { Answer, TYPING_MS } from '../parts/calls.svelte';
  import { fieldsOf } from '../parts/field';
  import SelectField from '../parts/SelectField.svelte';
  import { formatCount } from '../words';
  import { unfinishedKeys, type PanelProps } from './catalogue';
  import Failure from './Failure.svelte';
  import InputField from './InputField.svelte';
  import LinePicker from './LinePicker.svelte';
  import { appendLines, countLines, findLines, linesOf, pickLine, replaceLine } from './lines';
  import ParameterList from './ParameterList.svelte';
  import SampleWarnings from './SampleWarnings.svelte';
  import { parseSearch, printSearch, type Search } from './search-line';
  import SummaryList from './SummaryList.svelte';

  /** Picked while a search has no type, and so no line. */
  const NEW = Number.MAX_SAFE_INTEGER;
  const ROWS = 5;

  const panel: PanelProps = $props();
  const { catalogue, values, picked, onpick, onchange } = $derived(panel);
  const searches = $derived(findLines(values.query, parseSearch));
  const current = $derived(picked === NEW ? undefined : pickLine(searches, picked));
  const field = $derived(fieldsOf(values, onchange));
  let fields = $state<HTMLElement>();
  const unfinished = $derived(current ? unfinishedKeys(catalogue, current.meaning) : []);
  const line = $derived(current && unfinished.length === 0 && printSearch(current.meaning));
  const answer = new Answer(
    () => (line ? { line, capabilities: catalogue.capabilities } : undefined),
    (engine, id, { line, capabilities }) => engine.sampleSearch({ id, capabilities }, line, ROWS),
    TYPING_MS,
  );
  const sample = $derived(answer.value);
  /** The rows stay, faded, so that the page does not jump at every key. */
  const allRows = $derived((answer.isPending ? answer.latest : sample)?.rows ?? []);
  const { limit = Infinity, complaint } = $derived(readLimit(values.limit));
  const rows = $derived(allRows.slice(0, limit));
  const isLimitShared = $derived(
    limit < Infinity && countLines([values.query, values.cohort, values.recordList.text].join('\n')) > 1,
  );

  function readLimit(text: string): { limit?: number; complaint?: string } {
    try {
      return { limit: parseLimit('limit', text) };
    } catch (error) {
      return { complaint: messageOf(error) };
    }
  }

  function describeMatches(total: number | undefined): string {
    if (total === undefined) return limit < Infinity ? `at most ${formatCount(limit)}` : 'unknown';
    return total > limit ? `the first ${formatCount(limit)} of ${formatCount(total)}` : formatCount(total);
  }

  /** Parameters belong to their type. On another they are refused, or ignored so that everything matches. */
  const changeType = (type: string): void => write({ type, parameters: [] });

  function write(search: Search): void {
    const [before, text] = [values.query, printSearch(search)];
    const query = current ? replaceLine(before, current.index, text) : appendLines(before, [text]);
    onpick(current?.index ?? linesOf(query).length - 1);
    onchange({ query });
  }

  function add(): void {
    onpick(NEW);
    void focusAfterChange(fields, 'select');
  }
</script>

<LinePicker {...panel} lines={searches} {current} onremoved={() => focusAfterChange(fields, 'select')} />
<div class="fields" bind:this={fields}>
  <SelectField
    label="Resource type"
    options={catalogue.types}
    words={{ '': 'Choose one…' }}
    value={current?.meaning.type ?? ''}
    onchange={changeType}
  />
  <InputField label="At most, over all lines" inputmode="numeric" placeholder="All" {...field('limit')} />
  <button type="button" disabled={!current} onclick={add}>Add another search</button>
</div>
{#if complaint}<p class="alert" role="alert">{complaint}</p>{/if}
{#if current}
  {#key current.index}<ParameterList {catalogue} search={current.meaning} onchange={write} />{/key}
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
          <h3>Matches: {describeMatches(sample.total)}</h3>
          {#if isLimitShared}<p class="hint">
              The other lines count towards “At most” too, so this one may get fewer.
            </p>{/if}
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
{/if}

<style>
  .stale {
    --text: var(--muted);

    color: var(--muted);
  }
</style>
