<script lang="ts">
  import SelectField from '../parts/SelectField.svelte';
  import { criterionOf, documentationOf, firstHasKey, linksOf, modifiersOf, parametersOf } from './catalogue';
  import type { Catalogue } from './catalogue';
  import InputField from './InputField.svelte';
  import NameField from './NameField.svelte';
  import * as line from './search-line';
  import type { Parameter } from './search-line';

  type Props = { catalogue: Catalogue; type: string; row: Parameter; onchange(row: Parameter): void };

  const EXAMPLES = new Map([
    ['date', '2026-01-31'],
    ['number', '100'],
    ['quantity', '5.4, or 5.4|system|unit'],
    ['reference', 'Type/id'],
    ['token', 'code, or system|code'],
    ['uri', 'https://…'],
  ]);

  const { catalogue, type, row, onchange }: Props = $props();
  const id = $props.id();
  const { referrer, holder, key, known, comparator, value } = $derived(criterionOf(catalogue, type, row));
  const { name, modifier } = $derived(line.splitModifier(key));

  function setKey(next: string): void {
    const whole = line.joinReferrer(referrer, next);
    const keepsComparator = criterionOf(catalogue, type, line.parameter(whole, '')).comparator !== undefined;
    const isMissing = line.splitModifier(next).modifier === 'missing';
    // `:missing` takes true or false, which mean nothing to any other modifier.
    const kept = isMissing === (modifier === 'missing') ? value : isMissing ? 'true' : '';
    onchange(line.parameter(whole, keepsComparator && comparator ? comparator + kept : kept));
  }

  function setLink(link: string): void {
    onchange(line.parameter(line.joinReferrer(referrer && { ...referrer, link }, key), row.value));
  }

  /** The link and the parameter belong to the referring type, and start anew with it. */
  const setReferringType = (next: string): void =>
    onchange(line.parameter(firstHasKey(catalogue, type, next), ''));
  const setValue = (next: string): void => onchange(line.parameter(row.key, next));
  /** A comparator that is typed takes the place of the one that was picked. */
  const typeValue = (text: string): void =>
    setValue(line.splitComparator(text).comparator ? text : (comparator ?? '') + text);
</script>

{#if referrer}
  <div class="fields">
    <SelectField
      label="Referred to by"
      options={catalogue.types}
      value={referrer.type}
      onchange={setReferringType}
    />
    <NameField
      label="Through"
      options={linksOf(catalogue, holder)}
      value={referrer.link}
      onchange={setLink}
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
      onchange={(next) => setKey(line.joinModifier(name, next))}
    />
  {/if}
  {#if comparator !== undefined}
    <SelectField
      label="Comparator"
      options={['', ...Object.keys(line.COMPARATORS)]}
      words={{ '': 'is', ...line.COMPARATORS }}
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
      onchange={typeValue}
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
