<script lang="ts">
  import { untrack } from 'svelte';
  import { baseIn } from '$lib/client/connect';
  import type { LinkedTarget } from '$lib/services/look-up/choices';
  import type { Question } from '$lib/services/look-up/look-up';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import DropZone from '../parts/DropZone.svelte';
  import TextField from '../parts/TextField.svelte';
  import SignIn from '../sign-in/SignIn.svelte';
  import Answers from './Answers.svelte';
  import { Asking } from './asking.svelte';
  import { EMPTY_LIST, listOf, scopeOf, type SourceValue } from './form';
  import ListField from './ListField.svelte';
  import SourceChoice from './SourceChoice.svelte';

  const { target }: { target: LinkedTarget } = $props();
  const asking = new Asking();
  const { activity, findings, error } = $derived(asking.view);

  let way = $state<'forward' | 'back'>('forward');
  let source = $state.raw<SourceValue>({ base: '', dataSet: '' });
  // Each way has its own, since the same Type/id is another resource on the other side.
  const lists = $state({ forward: EMPTY_LIST, back: EMPTY_LIST, candidates: EMPTY_LIST });
  let from = $state<'list' | 'source'>('list');
  let search = $state('');
  let candidateFields = $state<HTMLElement>();
  let isOverCandidates = false;

  const scope = $derived(scopeOf(source, target.sources));
  const readsSource = $derived(from === 'source' && scope?.kind === 'server');
  const question: Question = $derived({
    target: target.base,
    scope,
    list: listOf(lists[way]),
    candidates: way === 'forward' ? undefined : readsSource ? { search } : listOf(lists.candidates),
  });

  $effect(() => {
    void question;
    return () => untrack(() => asking.drop());
  });

  function drop({ files: [file, ...others] }: DataTransfer): void {
    if (others.length > 0) return asking.drop('Drop one list at a time.');
    const name = isOverCandidates && !readsSource ? 'candidates' : way;
    lists[name] = { text: lists[name].text, file, column: '' };
  }
</script>

<svelte:window
  ondropcapture={({ target }) =>
    (isOverCandidates = target instanceof Node && !!candidateFields?.contains(target))}
/>

<SourceChoice known={target.sources} value={source} onchange={(value) => (source = value)} />
<ChoiceField
  legend="Direction"
  choices={[
    { value: 'forward', label: 'From source to target' },
    {
      value: 'back',
      label: 'From target to source',
      hint: 'Ferry keeps no source id. It hashes candidates, and finds the one that matches.',
    },
  ]}
  value={way}
  onchange={(value) => (way = value)}
/>

<div class="halves">
  <DropZone cue="Drop a list to look up" isActive={lists[way].file !== undefined} ondrop={drop}>
    <ListField
      name="List to look up"
      label={way === 'forward' ? 'Source references' : 'Target references'}
      hint="One to a line, or cells from a spreadsheet."
      value={lists[way]}
      onchange={(list) => (lists[way] = list)}
    />
  </DropZone>
  {#if way === 'back'}
    <div class="stack candidates" bind:this={candidateFields}>
      {#if scope?.kind === 'server'}
        <ChoiceField
          legend="Match against"
          choices={[
            { value: 'list', label: 'A list' },
            { value: 'source', label: 'Ids read from the source' },
          ]}
          value={from}
          onchange={(value) => (from = value)}
        />
      {/if}
      {#if readsSource && scope?.kind === 'server'}
        <TextField
          label="Narrow by a search"
          placeholder="Patient?birthdate=1970"
          hint="Without one, Ferry reads the ids of the types wanted until all are found."
          value={search}
          onchange={(value) => (search = value)}
        />
        <div class="stack" role="group" aria-label="Access to the source">
          <SignIn role="source" base={baseIn(scope.base)} />
        </div>
      {:else}
        <ListField
          name="List to match against"
          label="Candidates"
          hint="Source references, among which to find the match."
          value={lists.candidates}
          onchange={(list) => (lists.candidates = list)}
        />
      {/if}
    </div>
  {/if}
</div>

<div class="row">
  <button class="primary" disabled={!!activity} onclick={() => asking.ask(question)}>Look up</button>
  {#if activity}<button onclick={() => asking.stop()}>Stop</button>{/if}
  <p class="hint" role="status">{activity ? `${activity}…` : ''}</p>
</div>
{#if error}<p class="alert" role="alert">{error}</p>{/if}
{#if findings}<Answers {findings} target={target.base} isBack={way === 'back'} />{/if}

<style>
  .halves {
    align-items: start;
    column-gap: var(--space-4);
  }

  .candidates {
    gap: var(--space-2);
    padding: 0.9rem;
    border: 2px dashed var(--line);
    border-radius: var(--radius);
  }
</style>
