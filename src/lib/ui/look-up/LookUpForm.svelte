<script lang="ts">
  import { proxy } from 'comlink';
  import type { ComponentProps } from 'svelte';
  import { baseIn } from '$lib/client/connect';
  import type { Findings, KnownSource, LinkedTarget, Question } from '$lib/services/look-up/look-up';
  import { outcomeOf, type Outcome } from '../parts/calls.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import DropZone from '../parts/DropZone.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';
  import SignIn from '../sign-in/SignIn.svelte';
  import { describeFiles } from '../words';
  import Answers from './Answers.svelte';
  import ListField from './ListField.svelte';

  const OTHER_SOURCES = { none: 'Not chosen', server: 'Another server…', files: 'Another data set…' };
  const EMPTY_LIST: ComponentProps<typeof ListField>['value'] = { text: '', column: '' };

  const { target }: { target: LinkedTarget } = $props();
  /** The id of the look-up that runs. Its answers live in `view` and nowhere else. */
  let underWay: string | undefined;
  let view = $state.raw<Outcome<Findings> & { activity?: string }>({});
  const { activity, value: findings, error } = $derived(view);

  let way = $state<'forward' | 'back'>('back');
  /** A key of `OTHER_SOURCES` or of `known`, once the user has chosen. */
  let picked = $state<string>();
  let base = $state('');
  let dataSet = $state('');
  // Each way has its own, since the same Type/id is another resource on the other side.
  const lists = $state({ forward: EMPTY_LIST, back: EMPTY_LIST, candidates: EMPTY_LIST });
  let from = $state<'list' | 'source'>('source');
  let search = $state('');
  let candidateFields = $state<HTMLElement>();
  let button = $state<HTMLElement>();
  let isOverCandidates = false;

  const known = $derived(new Map(target.sources.map((source) => [JSON.stringify(source.scope), source])));
  const pick = $derived.by(() => {
    // Among several sources, none is chosen for the user.
    const wanted = picked ?? (known.size === 1 ? [...known.keys()][0] : undefined) ?? 'none';
    return known.has(wanted) || wanted in OTHER_SOURCES ? wanted : 'none';
  });
  const scope = $derived.by((): Question['scope'] => {
    if (pick === 'server') return { kind: 'server', base };
    return pick === 'files' ? { kind: 'files', dataSet } : known.get(pick)?.scope;
  });
  /** The servers that candidates can be read from. With no source chosen, a hash tells whose a copy is. */
  const servers = $derived(
    (scope ? [scope] : target.sources.map((one) => one.scope)).flatMap((one) =>
      one.kind === 'server' ? one.base : [],
    ),
  );
  const readsSource = $derived(from === 'source' && servers.length > 0);
  const candidates = $derived.by((): Question['candidates'] => {
    if (readsSource) return { search: scope ? search : '' };
    const isBlank = !lists.candidates.file && lists.candidates.text.trim() === '';
    return isBlank ? { search: '' } : listOf(lists.candidates);
  });
  const question: Question = $derived({
    target: target.base,
    scope,
    list: listOf(lists[way]),
    candidates: way === 'forward' ? undefined : candidates,
  });

  $effect(() => {
    void question;
    return () => forget();
  });

  function drop({ files: [file, ...others] }: DataTransfer): void {
    if (others.length > 0) return forget('Drop one list at a time.');
    const name = isOverCandidates && !readsSource ? 'candidates' : way;
    lists[name] = { text: lists[name].text, file, column: '' };
  }

  function describe({ scope, files, createdAt }: KnownSource): string {
    if (scope.kind === 'server') return scope.base;
    if (!files) return `Data set ${scope.dataSet}`;
    return `${describeFiles(files)} (${new Date(createdAt).toLocaleString()})`;
  }

  function listOf({ text, file, column }: typeof EMPTY_LIST): Question['list'] {
    return { content: file ?? new Blob([text]), column };
  }

  async function ask(): Promise<void> {
    forget();
    const id = (underWay = crypto.randomUUID());
    const tell = (activity: string): void => void (underWay === id && (view = { activity }));
    tell('Reading the list');
    const outcome = await outcomeOf((engine) => engine.lookUp(id, question, proxy(tell)));
    if (underWay === id) [underWay, view] = [undefined, outcome];
  }

  function stop(id = underWay): void {
    // A worker that is gone has nothing left to stop.
    if (id) void outcomeOf((engine) => engine.stopLookUp(id));
  }

  /** Answers must not stand under another question than their own. */
  function forget(error?: string): void {
    stop();
    [underWay, view] = [undefined, { error }];
  }
</script>

<svelte:window
  ondropcapture={({ target }) =>
    (isOverCandidates = target instanceof Node && !!candidateFields?.contains(target))}
/>

<SelectField
  label="Copied from"
  options={['none', ...known.keys(), 'server', 'files']}
  words={{ ...OTHER_SOURCES, ...Object.fromEntries([...known].map(([key, one]) => [key, describe(one)])) }}
  value={pick}
  onchange={(next) => (picked = next)}
/>
{#if pick === 'server'}
  <TextField
    label="Base URL"
    inputmode="url"
    placeholder="https://source.example.org/fhir"
    hint="As it was given for the transfer."
    bind:value={base}
  />
{:else if pick === 'files'}
  <TextField label="Data set name" hint="As it was given for the transfer." bind:value={dataSet} />
{:else if pick === 'none' && way === 'forward'}
  <p class="hint">Full URLs and UUIDs need no source. Patient/12 does, since any source may have one.</p>
{/if}
<ChoiceField
  label="Direction"
  choices={{ back: 'From target to source', forward: 'From source to target' }}
  hints={{ back: "Ferry keeps no source id. It tries the source's ids until one fits the copy." }}
  bind:value={way}
/>

<div class="halves">
  <DropZone cue="Drop a list to look up" isActive={lists[way].file !== undefined} ondrop={drop}>
    <ListField
      name="List to look up"
      label={way === 'forward' ? 'Source references' : 'Target references'}
      hint="One to a line, or cells from a spreadsheet."
      bind:value={lists[way]}
    />
  </DropZone>
  {#if way === 'back'}
    <div class="stack tight dashed" style:border-width="2px" bind:this={candidateFields}>
      {#if servers.length > 0}
        <ChoiceField
          label="Match against"
          choices={{ source: 'Ids read from the source', list: 'A list' }}
          bind:value={from}
        />
      {/if}
      {#if readsSource}
        {#if scope}<TextField
            label="Narrow by a search"
            placeholder="Patient?birthdate=1970"
            hint="Optional. Without one, Ferry reads ids until all are found."
            bind:value={search}
          />{/if}
        {#each servers as server, place (place)}
          <div class="stack tight" role="group" aria-label="Access to the source {server}">
            {#if servers.length > 1}<p>{server}</p>{/if}
            <SignIn role="source" base={baseIn(server)} />
          </div>{/each}
      {:else}
        <ListField
          name="List to match against"
          label="Candidates"
          hint="Source references, among which to find the match."
          bind:value={lists.candidates}
        />
      {/if}
    </div>
  {/if}
</div>

<div class="row">
  <button class="primary" bind:this={button} onclick={ask}>Look up</button>
  {#if activity}<button onclick={() => (stop(), button?.focus())}>Stop</button>{/if}
  <p class="hint" role="status">{activity ? `${activity}…` : ''}</p>
</div>
{#if error}<p class="alert" role="alert">{error}</p>{/if}
{#if findings}<Answers {findings} target={target.base} isBack={way === 'back'} />{/if}

<style>
  .halves {
    align-items: start;
    column-gap: var(--space-4);
  }
</style>
