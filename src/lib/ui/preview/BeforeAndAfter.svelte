<script lang="ts">
  import { keyring } from '$lib/auth/keyring.svelte';
  import type { Job } from '$lib/engine/job/job';
  import type { Action } from '$lib/engine/plan/decide';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';

  const FATES = { kept: '= kept', changed: '≠ changed', dropped: '× dropped', added: '+ added' };
  const TONES = { kept: '', changed: 'warn', dropped: 'bad', added: 'good' };
  const UNSENT: Partial<Record<Action, string>> = {
    skip: 'The target has it already, so it is not sent.',
    hold: 'It is held back, so it is not sent.',
    conflict: 'It is in conflict, so it is not sent.',
  };

  const { job, types }: { job: Job; types: string[] } = $props();
  let chosen = $state.raw({ type: 'Patient', place: 0 });
  const type = $derived(types.includes(chosen.type) ? chosen.type : (types[0] ?? ''));
  const example = new Latest((engine) => engine.example(job.id, type, chosen.place), {
    inputs: () => [job.id, type, chosen.place, keyring.revision],
  });
</script>

{#if example.value}
  {@const { name, action, count, rows, gap } = example.value}
  <div class="stack tight" aria-busy={example.isPending}>
    <div class="row">
      <SelectField
        label="Show"
        options={types}
        value={type}
        onchange={(type) => (chosen = { type, place: 0 })}
      />
      {#if count > 1}
        <button class="small" onclick={() => (chosen = { type, place: (chosen.place + 1) % count })}>
          Show another
        </button>
      {/if}
      <p aria-live="polite"><strong>{name}</strong> <span class="hint">{UNSENT[action]}</span></p>
    </div>
    {#if gap}<p class="hint">{gap} Press Preview to see both sides again.</p>{/if}
    {#key name}
      <div class="framed">
        <Scroller height="32rem">
          <table class="smaller" aria-label="Before and after">
            <thead>
              <tr>
                <th scope="col">Element</th>
                {#if !gap}<th scope="col">Before</th>{/if}
                <th scope="col">After</th>
              </tr>
            </thead>
            <tbody>
              {#each rows as { path, fate, before, after }, index (index)}
                <tr class={gap ? '' : TONES[fate]}>
                  <th scope="row">
                    <code>{path.startsWith(`${type}.`) ? path.slice(type.length + 1) : path}</code>
                    {#if !gap}<span class="fate nowrap">{FATES[fate]}</span>{/if}
                  </th>
                  {#if !gap}<td class:gone={fate === 'dropped'}>{before.join('\n')}</td>{/if}
                  <td>{after.join('\n')}</td>
                </tr>
              {/each}
            </tbody>
          </table>
        </Scroller>
      </div>
    {/key}
    <p class="hint">
      {#if !gap}What it was before is only shown here, and never stored.{/if}
      Words in ‹ › stand for an id on the target, and are not sent.
    </p>
  </div>
{:else if example.isPending || example.error}
  <Loading text="Reading it" error={example.error} />
{/if}

<style>
  table {
    --tone: var(--muted);
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  .framed {
    overflow: hidden;
  }

  thead {
    position: sticky;
    top: 0;
    background: var(--card);
  }

  th,
  td {
    padding: 0.2rem var(--space-2);
    vertical-align: baseline;
  }

  td {
    white-space: pre-line;
  }

  tbody th {
    font-weight: 400;
  }

  .fate {
    float: right;
    margin-left: var(--space-2);
    color: var(--tone);
    font-weight: 600;
  }

  .gone {
    color: var(--muted);
    text-decoration: line-through;
  }

  /* The element goes above its values. */
  @media (width < 36rem) {
    tr {
      display: grid;
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }

    th:first-child,
    td:nth-child(2):last-child {
      grid-column: 1 / -1;
    }

    th:first-child {
      padding-bottom: 0;
      border: 0;
    }
  }
</style>
