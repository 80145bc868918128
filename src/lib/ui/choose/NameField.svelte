<script lang="ts">
  import type { Field } from '../parts/field';
  import SelectField from '../parts/SelectField.svelte';
  import InputField from './InputField.svelte';

  interface Props extends Required<Field<string>> {
    /** What the server lists. Anything else can be typed. */
    options: string[];
    /** What is typed, where that takes in more than the value that is picked. */
    text?: string;
  }

  /** No name has a space. */
  const OTHER = ' ';

  const { label, options, value, text = value, onchange }: Props = $props();
  /** Typing `code-value` passes through `code`, and the field must stay. */
  let isTyping = $state(false);
  const isOther = $derived(isTyping || !options.includes(value));

  function pick(option: string): void {
    isTyping = option === OTHER;
    if (!isTyping) onchange(option);
  }
</script>

{#if options.length > 0}
  <SelectField
    {label}
    options={[...options, OTHER]}
    words={{ [OTHER]: 'Another…' }}
    value={isOther ? OTHER : value}
    onchange={pick}
  />
{/if}
{#if isOther}
  {@const name = options.length > 0 ? 'Its name' : label}
  <InputField label={name} value={text} onfocus={() => (isTyping = true)} {onchange} />
{/if}
