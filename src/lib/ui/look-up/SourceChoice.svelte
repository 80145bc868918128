<script lang="ts">
  import type { KnownSource } from '$lib/services/look-up/choices';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';
  import { describeKnown, OTHER_SOURCES, pickIn, pickOf, type SourceValue } from './form';

  const {
    known,
    value,
    onchange,
  }: { known: KnownSource[]; value: SourceValue; onchange(value: SourceValue): void } = $props();
  const pick = $derived(pickIn(value, known));
  const words = $derived(Object.fromEntries(known.map((source) => [pickOf(source), describeKnown(source)])));
</script>

<SelectField
  label="Copied from"
  options={['none', ...Object.keys(words), 'server', 'files']}
  words={{ ...OTHER_SOURCES, ...words }}
  value={pick}
  onchange={(pick) => onchange({ ...value, pick })}
/>
{#if pick === 'server'}
  <TextField
    label="Base URL"
    inputmode="url"
    placeholder="https://source.example.org/fhir"
    hint="As it was given for the transfer."
    value={value.base}
    onchange={(base) => onchange({ ...value, base })}
  />
{:else if pick === 'files'}
  <TextField
    label="Data set name"
    hint="As it was given for the transfer."
    value={value.dataSet}
    onchange={(dataSet) => onchange({ ...value, dataSet })}
  />
{:else if pick === 'none'}
  <p class="hint">Full URLs and UUIDs need no source. Patient/12 does, since any source may have one.</p>
{/if}
