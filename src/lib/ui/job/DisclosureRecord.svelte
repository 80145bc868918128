<script lang="ts">
  import { flushSync } from 'svelte';
  import { resolve } from '$app/paths';
  import type { Section } from '$lib/engine/report/disclosure-words';
  import type { Trace, SourceHints } from '$lib/services/look-up/trace-result';
  import { Tracer } from '../look-up/tracer.svelte';
  import TracerStatus from '../look-up/TracerStatus.svelte';
  import WayForward from '../look-up/WayForward.svelte';
  import { saveFile } from '../parts/browser';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import { countOf, formatCount } from '../words';

  /** Rows of a table on the screen, until all are asked for. Paper gets them all. */
  const FIRST_ROWS = 200;

  const { jobId }: { jobId: string } = $props();
  const made = new Latest((engine) => engine.disclosure(jobId));
  const tracer = new Tracer();
  let mostRows = $state(FIRST_ROWS);
  /** The real patients live here and nowhere else. */
  let traces = $state.raw(new Map<string, Trace>());
  let latest = $state.raw<{ keys?: string[]; given: SourceHints; miss?: Trace }>({ given: {} });
  const named = $derived([...traces.values()].filter(({ patient }) => patient).length);

  async function trace(keys: string[] | undefined, given = latest.given): Promise<void> {
    const found = await tracer.run((engine, id, tell) =>
      engine.traceDisclosed(id, { jobId, keys, ...given }, tell),
    );
    if (!found) return;
    const misses = [...found].filter(([key, { patient }]) => !patient && !traces.get(key)?.patient);
    traces = new Map([...traces, ...[...found].filter(([, { patient }]) => patient), ...misses]);
    latest = { keys, given, miss: misses.find(([, { need }]) => need)?.[1] };
  }

  function save(): void {
    if (!made.value) return;
    const { record } = made.value;
    const patients = record.patients.map((patient) => ({ ...patient, trace: traces.get(patient.key) }));
    const name = `ferry-disclosure-${record.time.startedAt.slice(0, 10)}-${jobId.slice(0, 8)}${named > 0 ? '-with-names' : ''}.json`;
    saveFile(
      name,
      new Blob([JSON.stringify({ ...record, patients }, null, 2), '\n'], { type: 'application/json' }),
    );
  }
</script>

<svelte:window onbeforeprint={() => flushSync(() => (mostRows = Infinity))} />

<article class="card stack">
  <div class="row spread">
    <h1>Disclosure record</h1>
    <div class="row unprinted">
      {#if made.value}
        <a href={resolve(`/?job=${jobId}`)}>Back to the job</a>
        <button onclick={save}>Save as JSON</button>
        <button class="primary" onclick={() => print()}>Print</button>
      {:else if made.error}
        <a href={resolve('/jobs/')}>Choose a job</a>
      {/if}
    </div>
  </div>
  {#if made.value}
    <p>{made.value.record.notice}</p>
    {#if named > 0}
      <p class="note warn">
        This copy names {countOf(named, 'real patient')}, read from the source. Keep it from those who got the
        data.
      </p>
    {/if}
    {#each made.value.sections as section (section.title)}{@render part(section)}{/each}
  {:else if made.error}
    <p class="alert" role="alert">{made.error}</p>
  {:else}
    <Loading text="Making the record. A job that is at work has to stop first" />
  {/if}
</article>

{#snippet part({ title, facts = [], lines = [], table: [headings, ...rows] = [], patientKeys }: Section)}
  <section class="stack tight parted" aria-label={title}>
    <h2>{title}</h2>
    {#if facts.length > 0}
      <dl class="facts">
        {#each facts as [name, value], place (place)}<dt>{name}</dt>
          <dd>{value}</dd>{/each}
      </dl>
    {/if}
    {#each lines as line (line)}<p>{line}</p>{/each}
    {#if patientKeys}{@render tracing()}{/if}
    {#if headings}
      {@const isFigure = (column: number): boolean => typeof rows[0]?.[column] === 'number'}
      <Scroller>
        <table class:narrow={title === 'Kinds of data'}>
          <thead>
            <tr>
              {#each headings as heading, column (column)}<th class:figures={isFigure(column)}>
                  {heading}
                </th>{/each}
              {#if patientKeys}<th class:unprinted={traces.size === 0}>Real patient</th>{/if}
            </tr>
          </thead>
          <tbody>
            {#each rows.slice(0, mostRows) as row, place (place)}
              <tr>
                {#each row as cell, column (column)}
                  <td class:figures={isFigure(column)}>
                    {typeof cell === 'number' ? formatCount(cell) : cell}
                  </td>
                {/each}
                {#if patientKeys}{@render person(patientKeys[place] ?? '', String(row[0]))}{/if}
              </tr>
            {/each}
          </tbody>
        </table>
      </Scroller>
      {#if rows.length > mostRows}
        <div>
          <button class="small" onclick={() => (mostRows = Infinity)}>
            Show all {formatCount(rows.length)} rows
          </button>
        </div>
      {/if}
    {/if}
  </section>
{/snippet}

{#snippet tracing()}
  <div class="stack tight unprinted">
    <div class="row">
      <button disabled={!!tracer.activity} onclick={() => trace(undefined)}>Trace all to the source</button>
      {#if traces.size > 0}<button onclick={() => ([traces, latest] = [new Map(), { given: {} }])}>
          Hide the names
        </button>{/if}
      <span class="hint">
        Real names are shown, printed and saved with this copy. Ferry does not store them.
      </span>
      <TracerStatus {tracer} />
    </div>
    {#if latest.miss?.need}
      <div class="stack tight panel warn" role="group" aria-label="Tracing needs more">
        <p role="alert">{latest.miss.notes.join(' ')}</p>
        <WayForward
          need={latest.miss.need}
          given={latest.given}
          ontry={(given) => trace(latest.keys, given)}
        />
      </div>
    {/if}
  </div>
{/snippet}

{#snippet person(key: string, label: string)}
  {@const { patient, notes = [] } = traces.get(key) ?? {}}
  <td class:unprinted={traces.size === 0}>
    {#if patient}
      <p>
        <strong>{patient.names.join('; ') || 'No name'}</strong>{patient.birthDate
          ? `, born ${patient.birthDate}`
          : ''}
      </p>
      {#each patient.identifiers as { system, value }, place (place)}<p class="smaller">
          {value} <span class="hint">{system}</span>
        </p>{/each}
      <p class="hint">{patient.source}</p>
    {:else}
      <button
        class="small unprinted"
        aria-label="Trace {label}"
        disabled={!!tracer.activity}
        onclick={() => trace([key])}
      >
        Trace
      </button>
    {/if}
    {#each notes as note (note)}<p class="hint">{note}</p>{/each}
  </td>
{/snippet}

<style>
  h2 {
    font-size: var(--size-lead);
  }

  td {
    vertical-align: baseline;
  }

  td p {
    min-width: 14rem;
    overflow-wrap: anywhere;
  }

  button {
    white-space: nowrap;
  }

  .figures {
    text-align: right;
  }

  @media print {
    /* Browsers break blocks across pages better than flexible boxes, and cut off what scrolls. */
    article,
    section {
      display: block;
    }

    article {
      padding: 0;
      border: 0;
      box-shadow: none;
      font-size: 10pt;
    }

    article > *,
    section > :global(*) {
      margin-bottom: var(--space-2);
      overflow: visible !important;
    }

    h2 {
      break-after: avoid;
    }

    tr {
      break-inside: avoid;
    }

    th,
    td {
      padding: 0.15rem var(--space-2);
    }

    td:not(.figures) {
      min-width: 9.5em;
      overflow-wrap: anywhere;
    }

    .unprinted {
      display: none;
    }
  }
</style>
