<script lang="ts">
  import type { Capabilities } from '$lib/client/server';
  import type { Sample } from '$lib/services/explore';
  import { Answer } from '../parts/calls.svelte';
  import RowButton from '../parts/RowButton.svelte';
  import { formatCount } from '../words';
  import Failure from './Failure.svelte';
  import { searchesFor, type FindBy } from './find';
  import InputField from './InputField.svelte';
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
  let asked = $state.raw<string[]>([]);
  const answer = new Answer(
    () => (asked.length === 0 ? undefined : { lines: asked, capabilities }),
    async (engine, id, { lines: [first = '', ...others], capabilities }) => {
      const ask = (line: string): Promise<Sample> => engine.sampleSearch({ id, capabilities }, line, ROWS);
      const sample = await ask(first);
      if (rowsOf(sample).length > 0) return sample;
      for (const line of others) {
        // A server may fail in any way at a search that it does not know.
        const other = await ask(line).catch(() => undefined);
        if (rowsOf(other).length > 0) return other;
      }
      return sample;
    },
  );
  const sample = $derived(answer.value);
  const rows = $derived(rowsOf(sample));

  /** Where the server ignored the question, its rows are anybody at all. */
  function rowsOf(found?: Sample): Sample['rows'] {
    return found?.ignored.length === 0 ? found.rows : [];
  }

  function find(): void {
    asked = searchesFor(by, text);
    answer.retry();
  }
</script>

<div class="fields">
  <InputField {...WORDS[by]} bind:value={text} onkeydown={({ key }) => key === 'Enter' && find()} />
  <button type="button" disabled={searchesFor(by, text).length === 0} onclick={find}>Find</button>
</div>
{#if asked.length > 0}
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
