<script lang="ts">
  import { groupBy } from '$lib/engine/plan/collections';
  import type { AnswerState } from '$lib/services/look-up/answers';
  import type { Findings } from '$lib/services/look-up/look-up';
  import { callEngine } from '../bridge';
  import { saveFile } from '../parts/browser';
  import { Task } from '../parts/calls.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TargetLink from '../parts/TargetLink.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import { countOf, formatCount, type Tone } from '../words';

  const FIRST_ROWS = 100;
  const MORE_ROWS = 500;
  const ANSWER_STATES: Record<AnswerState, { label: string; tone: Tone }> = {
    confirmed: { label: 'confirmed', tone: 'good' },
    edited: { label: 'edited since', tone: 'good' },
    unchecked: { label: 'could not be checked', tone: 'warn' },
    gone: { label: 'gone, or id reused', tone: 'bad' },
    overwritten: { label: 'overwritten', tone: 'bad' },
    'source-gone': { label: 'source gone', tone: 'bad' },
    undone: { label: 'deleted by Ferry', tone: 'plain' },
    unknown: { label: 'outcome unknown', tone: 'warn' },
    unmatched: { label: 'no candidate matches', tone: 'warn' },
    unlinked: { label: 'no linkage', tone: 'plain' },
    ambiguous: { label: 'ambiguous', tone: 'warn' },
    unreadable: { label: 'unreadable', tone: 'bad' },
  };

  const { findings, target, isBack }: { findings: Findings; target: string; isBack: boolean } = $props();
  let only = $state<AnswerState | 'all'>('all');
  let count = $state(FIRST_ROWS);
  const task = new Task();
  const byState = $derived(groupBy(findings.answers, ({ state }) => state));
  const listed = $derived(only === 'all' ? findings.answers : (byState.get(only) ?? []));
  const describe = (state: AnswerState): string =>
    `${formatCount(byState.get(state)?.length ?? 0)} ${ANSWER_STATES[state].label}`;
  const counts = $derived(Object.fromEntries([...byState.keys()].map((state) => [state, describe(state)])));

  async function save(): Promise<void> {
    saveFile(findings.fileName, await callEngine((engine) => engine.answersAsCsv(findings.answers)));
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
      <SelectField label="Show" options={['all', ...byState.keys()]} words={counts} bind:value={only} />
    {/if}
    <button onclick={() => task.run(save)}>Save as CSV</button>
  </div>
</div>
<TaskResult {task} />
{#each findings.notes as note (note)}<p class="hint">{note}</p>{/each}
<table>
  <thead>
    <tr>
      {#each ['Line', ...(isBack ? ['Target', 'Source'] : ['Source', 'Target']), 'State'] as title (title)}
        <th scope="col" class:source={title === 'Source'}>{title}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each listed.slice(0, count) as answer (answer)}
      {@const { label, tone } = ANSWER_STATES[answer.state]}
      {@const meant = isBack ? answer.target : answer.source}
      <tr>
        <td class="hint number">{answer.line}</td>
        <td>
          {answer.asked}
          {#if meant && meant !== answer.asked}<div class="hint">{meant}</div>{/if}
        </td>
        <td class="found">
          {#if isBack}
            {answer.source}
          {:else if answer.target}
            <TargetLink {target} reference={answer.target} />
          {/if}
        </td>
        <td>
          <strong class="toned {tone}">{label}</strong>
          {#if answer.note}<div class="hint">{answer.note}</div>{/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
{#if listed.length > count}
  <div class="row">
    <button onclick={() => (count += MORE_ROWS)}>Show more</button>
    <p class="hint">
      {formatCount(count)} of {formatCount(listed.length)} are shown. The CSV has every answer.
    </p>
  </div>
{/if}

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  th:first-child {
    width: 5rem;
  }

  .source {
    width: 42%;
  }

  td {
    vertical-align: baseline;
  }

  @media (width < 40rem) {
    thead {
      display: none;
    }

    tr {
      display: block;
      padding: 0.5rem 0;
      border-bottom: 1px solid var(--line);
    }

    td {
      display: block;
      padding: 0;
      border: 0;
    }

    .number::before {
      content: 'Line ';
    }

    .found:not(:empty)::before {
      content: '→ ';
    }
  }
</style>
