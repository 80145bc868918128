<script lang="ts">
  import { CHOICE_LABELS, CONFLICT_WORDS, sideOf } from '$lib/engine/job/conflict-words';
  import type { Conflict } from '$lib/engine/plan/plan';
  import {
    CHOICES_BY_KIND,
    CONFLICT_KINDS,
    type ConflictChoice,
    type ConflictKind,
  } from '$lib/engine/recipe/recipe';
  import type { JobProps } from '../job/job-watch.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import { adviseOn } from '../problems/advice';
  import ItemList from '../problems/ItemList.svelte';
  import { formatCount } from '../words';
  import Differences from './Differences.svelte';

  const FEW = 5;

  const { watch, job }: JobProps = $props();
  const { conflicts = [], conflictCounts = {} } = $derived({ ...job.preview });
  const chosen = $derived(watch.choices.conflicts ?? {});
  const groups = $derived(
    CONFLICT_KINDS.map((kind) => {
      const { open = 0, chosen = 0 } = conflictCounts[kind] ?? {};
      // In an order that a choice does not change.
      const shown = conflicts
        .filter((one) => one.kind === kind)
        .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
      return { kind, shown, open, total: open + chosen };
    }).filter(({ total }) => total > 0),
  );
  const open = $derived(groups.reduce((sum, group) => sum + group.open, 0));
  const total = $derived(groups.reduce((sum, group) => sum + group.total, 0));

  function labelsOf(choices: ConflictChoice[]): Partial<Record<ConflictChoice, string>> {
    const labelOf = (choice: ConflictChoice): string =>
      choice.includes('/') ? `Keep ${choice}` : CHOICE_LABELS[sideOf(choice)];
    return Object.fromEntries(choices.map((choice) => [choice, labelOf(choice)]));
  }

  function choiceOf({ id, kind, choices }: Conflict): ConflictChoice | undefined {
    return choices.find((choice) => choice === (chosen[id] ?? chosen[kind]));
  }

  /** A choice for all takes the place of those made for each. */
  function chooseForAll(kind: ConflictKind, shown: Conflict[], choice: ConflictChoice): void {
    const others = Object.entries(chosen).filter(([key]) => !shown.some(({ id }) => id === key));
    void watch.decide({ conflicts: { ...Object.fromEntries(others), [kind]: choice } });
  }

  /** What all of a kind have, unless one has another choice. */
  function commonChoice(kind: ConflictKind, shown: Conflict[]): ConflictChoice | undefined {
    return shown.every(({ id }) => (chosen[id] ?? chosen[kind]) === chosen[kind]) ? chosen[kind] : undefined;
  }
</script>

{#if total > 0}
  <details open class="problem">
    <summary>
      Conflicts ({formatCount(total)}){#if open < total}, {formatCount(open)} still open{/if}
    </summary>
    <div class="stack">
      {#each groups as { kind, shown, total } (kind)}
        {@const words = CONFLICT_WORDS[kind]}
        <div class="stack tight">
          <h3>{words.title} ({formatCount(total)})</h3>
          <ul class="bare hint">
            {#each new Set(shown.flatMap(({ choices }) => choices.map(sideOf))) as side (side)}
              <li><strong>{CHOICE_LABELS[side]}</strong> {words[side]}</li>
            {/each}
          </ul>
          {#if total > 1}
            <ChoiceField
              label="For all {formatCount(total)}"
              choices={labelsOf(CHOICES_BY_KIND[kind])}
              value={commonChoice(kind, shown)}
              onchange={(choice) => chooseForAll(kind, shown, choice)}
            />
          {/if}
          {#each shown.slice(0, FEW) as conflict (conflict.id)}{@render one(conflict)}{/each}
          {#if total > FEW}
            <details>
              <summary>{formatCount(total - FEW)} more</summary>
              <div class="stack tight">
                {#each shown.slice(FEW) as conflict (conflict.id)}{@render one(conflict)}{/each}
                {#if total > shown.length}
                  <p class="hint">
                    {formatCount(total - shown.length)} are not shown. Those that are open take a place here as
                    you choose.
                  </p>
                {/if}
              </div>
            </details>
          {/if}
        </div>
      {/each}
      {#if total > conflicts.length && job.findings.conflict && job.state === 'planned'}
        <details>
          <summary>The names of all that are left alone</summary>
          <ItemList {job} kind="conflict" total={job.findings.conflict} />
        </details>
      {/if}
      {#if open < total}
        <div>
          <button class="small" onclick={() => watch.decide({ conflicts: undefined })}>
            Take back all choices
          </button>
        </div>
      {/if}
    </div>
  </details>
{/if}

{#snippet one(conflict: Conflict)}
  {@const { id, kind, name, reason, targets, choices } = conflict}
  <div class="conflict">
    <ChoiceField
      label={name}
      choices={labelsOf(choices)}
      value={choiceOf(conflict)}
      onchange={(choice) => watch.decide({ conflicts: { ...chosen, [id]: choice } })}
    >
      <div class="stack tight">
        <!-- The table says all there is about an edit. -->
        {#if kind !== 'edited'}<p class="hint">
            {reason}
            {kind === 'other' ? adviseOn(job, 'conflict', reason) : ''}
          </p>{/if}
        {#each targets as counterpart (counterpart.reference)}
          <Differences target={job.target} {counterpart} />
        {/each}
      </div>
    </ChoiceField>
  </div>
{/snippet}

<style>
  details > div {
    padding-block: var(--space-2);
  }

  .conflict {
    padding: var(--space-2) min(var(--space-3), 2vw);
    border-radius: var(--radius);
    background: var(--page);
  }

  .conflict .stack {
    margin-bottom: var(--space-2);
  }
</style>
