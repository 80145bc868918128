<script lang="ts">
  import SelectField from '../parts/SelectField.svelte';
  import {
    documentationOf,
    findParameter,
    linksOf,
    modifiersOf,
    parametersOf,
    takesComparator,
    type Catalogue,
  } from './catalogue';
  import InputField from './InputField.svelte';
  import NameField from './NameField.svelte';
  import {
    COMPARATORS,
    joinModifier,
    joinReferrer,
    parameter,
    splitComparator,
    splitModifier,
    splitReferrer,
    type Parameter,
    type Referrer,
  } from './search-line';

  interface Props {
    catalogue: Catalogue;
    type: string;
    criterion: Parameter;
    onchange(criterion: Parameter): void;
  }

  const EXAMPLES = new Map([
    ['date', '2026-01-31'],
    ['number', '100'],
    ['quantity', '5.4, or 5.4|system|unit'],
    ['reference', 'Type/id'],
    ['token', 'code, or system|code'],
    ['uri', 'https://…'],
  ]);

  const { catalogue, type, criterion, onchange }: Props = $props();
  const id = $props.id();
  const { referrer, rest: key } = $derived(splitReferrer(criterion.key));
  const holder = $derived(referrer?.type ?? type);
  const { name, modifier } = $derived(splitModifier(key));
  const known = $derived(findParameter(catalogue, holder, key));
  const isCompared = $derived(takesComparator(known, modifier));
  const { comparator, rest: value } = $derived(
    isCompared ? splitComparator(criterion.value) : { comparator: '', rest: criterion.value },
  );

  function setKey(next: string): void {
    const { modifier: nextModifier } = splitModifier(next);
    const keepsComparator = takesComparator(findParameter(catalogue, holder, next), nextModifier);
    const isMissing = nextModifier === 'missing';
    // `:missing` takes true or false, which mean nothing to any other modifier.
    const kept = isMissing === (modifier === 'missing') ? value : isMissing ? 'true' : '';
    onchange(parameter(joinReferrer(referrer, next), (keepsComparator ? comparator : '') + kept));
  }

  const setReferrer = (next: Referrer): void => onchange(parameter(joinReferrer(next, key), criterion.value));
  const setValue = (next: string): void => onchange(parameter(criterion.key, next));
</script>

{#if referrer}
  <div class="fields">
    <SelectField
      label="Referred to by"
      options={catalogue.types}
      value={referrer.type}
      onchange={(type) => setReferrer({ ...referrer, type })}
    />
    <NameField
      label="Through"
      options={linksOf(catalogue, holder)}
      value={referrer.link}
      onchange={(link) => setReferrer({ ...referrer, link })}
    />
  </div>
{/if}
<div class="fields">
  <NameField
    label="Parameter"
    options={parametersOf(catalogue, holder).map((one) => one.name)}
    value={name}
    text={key}
    onchange={setKey}
  />
  {#if known}
    <SelectField
      label="Modifier"
      options={['', ...modifiersOf(catalogue, known)]}
      words={{ '': 'None' }}
      value={modifier}
      onchange={(next) => setKey(joinModifier(name, next))}
    />
  {/if}
  {#if isCompared}
    <SelectField
      label="Comparator"
      options={['', ...Object.keys(COMPARATORS)]}
      words={{ '': 'is', ...COMPARATORS }}
      value={comparator}
      onchange={(next) => setValue(next + value)}
    />
  {/if}
  {#if modifier === 'missing'}
    <SelectField label="Value" options={['true', 'false']} {value} onchange={setValue} />
  {:else}
    <InputField
      label="Value"
      grow={8}
      placeholder={EXAMPLES.get(known?.type ?? '')}
      aria-describedby={id}
      {value}
      onchange={(next) => setValue((isCompared && splitComparator(next).comparator ? '' : comparator) + next)}
    />
  {/if}
</div>
<p class="hint" {id}>
  {#if known}
    {#if known.type}<strong>{known.type}</strong>{/if}
    {documentationOf(known, holder)}
  {:else}
    <span class="toned warn">
      The source does not list it for {holder}, and may ignore it without a word.
    </span>
  {/if}
</p>
