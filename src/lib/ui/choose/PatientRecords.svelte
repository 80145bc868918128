<script lang="ts">
  import { focusAfterChange } from '../parts/browser';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import RowButton from '../parts/RowButton.svelte';
  import TextField from '../parts/TextField.svelte';
  import { formatCount } from '../words';
  import type { PanelProps } from './catalogue';
  import ChosenList from './ChosenList.svelte';
  import type { FindBy } from './find';
  import Finder from './Finder.svelte';
  import { addRecords, findRecords, parseIds, removeRecord } from './panel-lines';

  const WAYS = { name: 'By name', identifier: 'By identifier', ids: 'From a list', group: 'As a Group' };

  const { catalogue, values, onchange }: PanelProps = $props();
  const { capabilities } = $derived(catalogue);
  const chosen = $derived([...new Set(findRecords(values.query).map(({ meaning }) => meaning))]);
  let way = $state<FindBy | 'ids'>('name');
  let pasted = $state('');
  let hasRefused = $state(false);
  let list = $state<HTMLElement>();

  const add = (address: string): void => onchange({ query: addRecords(values.query, [address]) });

  function addPasted(): void {
    const { addresses, refused } = parseIds(pasted, capabilities);
    onchange({ query: addRecords(values.query, addresses) });
    pasted = refused.join('\n');
    hasRefused = refused.length > 0;
  }

  function remove(address: string): void {
    onchange({ query: removeRecord(values.query, address) });
    void focusAfterChange(list, 'h3');
  }
</script>

<ChoiceField label="Pick patients" choices={WAYS} bind:value={way} />
{#if way === 'ids'}
  <TextField
    label="Ids or references"
    rows={3}
    placeholder="12, Patient/13, Group/5"
    hint="Ids on the source, as in a resource's URL. For a record number, pick by identifier."
    bind:value={pasted}
  />
  {#if hasRefused && pasted !== ''}
    <p class="alert" role="alert">
      What is left in the box is not a Patient or a Group on this source, so it was not added.
    </p>
  {/if}
  <p><button type="button" onclick={addPasted}>Add these</button></p>
{:else}
  {#key way}<Finder {capabilities} by={way} {chosen} onchoose={add} />{/key}
{/if}

<div class="stack tight" bind:this={list}>
  <h3 tabindex="-1" aria-live="polite">Chosen: {formatCount(chosen.length)}</h3>
  {#if chosen.length > 0}
    <ChosenList {capabilities} addresses={chosen}>
      {#snippet action(address)}
        <RowButton subject={address} onclick={() => remove(address)} />
      {/snippet}
    </ChosenList>
  {/if}
  <p class="hint">Each patient's whole record is copied. A Group stands for the records of its members.</p>
</div>
