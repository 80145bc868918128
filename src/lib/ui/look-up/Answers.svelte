<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { groupBy } from '$lib/engine/plan/collections';
  import type { AnswerState } from '$lib/services/look-up/answer';
  import type { Findings } from '$lib/services/look-up/look-up';
  import { callEngine } from '../bridge';
  import { saveFile } from '../parts/save';
  import SelectField from '../parts/SelectField.svelte';
  import { countOf, formatCount } from '../words';
  import AnswerTable from './AnswerTable.svelte';
  import { ANSWER_STATES } from './states';

  const FIRST_ROWS = 100;
  const MORE_ROWS = 500;

  const { findings, target, isBack }: { findings: Findings; target: string; isBack: boolean } = $props();
  let only = $state<AnswerState | 'all'>('all');
  let count = $state(FIRST_ROWS);
  let error = $state<string>();
  const byState = $derived(groupBy(findings.answers, ({ state }) => state));
  const listed = $derived(only === 'all' ? findings.answers : (byState.get(only) ?? []));
  const counts = $derived(
    Object.fromEntries(
      [...byState].map(([state, { length }]) => [
        state,
        `${formatCount(length)} ${ANSWER_STATES[state].label}`,
      ]),
    ),
  );

  async function save(): Promise<void> {
    try {
      saveFile('ferry-look-up.csv', await callEngine((engine) => engine.answersAsCsv(findings.answers)));
      error = undefined;
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

{#each findings.warnings as warning, index (index)}<p class="alert" role="alert">{warning}</p>{/each}
<div class="row spread">
  <p role="status">
    <strong>{countOf(findings.answers.length, 'answer')}:</strong>
    {Object.values(counts).join(', ')}
  </p>
  <div class="row">
    {#if byState.size > 1}
      <SelectField
        label="Show"
        options={['all', ...byState.keys()]}
        words={counts}
        value={only}
        onchange={(state) => (only = state)}
      />
    {/if}
    <button onclick={save}>Save as CSV</button>
  </div>
</div>
{#if error}<p class="alert" role="alert">{error}</p>{/if}
{#each findings.notes as note (note)}<p class="hint">{note}</p>{/each}
<AnswerTable answers={listed.slice(0, count)} {target} {isBack} />
{#if listed.length > count}
  <div class="row">
    <button onclick={() => (count += MORE_ROWS)}>Show more</button>
    <p class="hint">
      {formatCount(count)} of {formatCount(listed.length)} are shown. The CSV has every answer.
    </p>
  </div>
{/if}
