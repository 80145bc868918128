<script lang="ts">
  import type { Capabilities } from '$lib/client/server';
  import { Answer } from '../parts/calls.svelte';
  import RowButton from '../parts/RowButton.svelte';
  import { formatCount } from '../words';
  import Failure from './Failure.svelte';
  import InputField from './InputField.svelte';
  import { searchFor, type FindBy } from './panel-lines';
  import SampleWarnings from './SampleWarnings.svelte';
  import SummaryList from './SummaryList.svelte';

  type Props = { capabilities: Capabilities; by: FindBy; chosen: string[]; onchoose(address: string): void };

  const ROWS = 20;
  const WORDS: Record<FindBy, { label: string; placeholder: string }> = {
    name: { label: 'Name', placeholder: 'Given name, family name, or both' },
    identifier: { label: 'Identifier', placeholder: 'value, or system|value' },
    group: { label: 'Identifier of the Group', placeholder: 'Any' },
  };

  const { capabilities, by, chosen, onchoose }: Props = $props();
  let text = $state('');
  let asked = $state<string>();
  const answer = new Answer(
    () => (asked === undefined ? undefined : { line: asked, capabilities }),
    (engine, id, { line, capabilities }) => engine.sampleSearch({ id, capabilities }, line, ROWS),
  );
  const sample = $derived(answer.value);
  // Where the server ignored the question, its rows are anybody at all.
  const rows = $derived(sample?.ignored.length === 0 ? sample.rows : []);

  function find(): void {
    asked = searchFor(by, text);
    answer.retry();
  }
</script>

<div class="fields">
  <InputField {...WORDS[by]} bind:value={text} onkeydown={({ key }) => key === 'Enter' && find()} />
  <button type="button" disabled={searchFor(by, text) === undefined} onclick={find}>Find</button>
</div>
{#if asked !== undefined}
  <div class="stack tight">
    <div class="stack tight" role="status">
      {#if answer.isPending}
        <p class="hint">Looking…</p>
      {:else if sample}
        <SampleWarnings {sample} />
        {#if !sample.refusal && sample.ignored.length === 0}
          <p class="hint">
            {#if sample.total === rows.length}
              Found {formatCount(rows.length)}.
            {:else}
              The first {rows.length} of {sample.total === undefined ? 'more' : formatCount(sample.total)}.
              Give more to go by, to see the others.
            {/if}
          </p>
        {/if}
      {/if}
    </div>
    <Failure {answer} />
    {#if rows.length > 0}
      <SummaryList label="Found" {rows}>
        {#snippet action(subject)}
          {@const isOn = chosen.includes(subject)}
          <RowButton verb={isOn ? 'Chosen' : 'Choose'} {subject} {isOn} onclick={() => onchoose(subject)} />
        {/snippet}
      </SummaryList>
    {/if}
  </div>
{/if}
