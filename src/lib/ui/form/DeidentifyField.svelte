<script lang="ts">
  import { DEIDENTIFY, describeRules } from '$lib/engine/job/deidentification-words';
  import { lacksKeys } from '$lib/engine/recipe/rule-keys';
  import { callEngine } from '../bridge';
  import { Task } from '../parts/calls.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import { tabChoice } from './deidentify.svelte';
  import type { Deidentify, FieldsProps } from './values';

  const CHOICES = {
    none: {
      name: 'None',
      effect:
        'Names, numbers, addresses and dates go as they are. For research, take them out on the way: by Safe Harbor, with pseudonyms, or by your own rules.',
    },
    ...DEIDENTIFY,
  };

  const { values, onchange }: FieldsProps = $props();
  const { deidentify, rules } = $derived(values);
  const missing = $derived(tabChoice.missingFrom(values));
  const id = $props.id();
  const reading = new Task();
  let select: HTMLElement;

  function choose(how: Deidentify): void {
    if (how === 'none') tabChoice.forget();
    onchange({ deidentify: how });
    select.focus();
  }

  function read([file]: File[]): void {
    if (!file) return;
    // The earlier rules must not pass for those of a file that is refused.
    onchange({ rules: undefined });
    void reading.run(async () =>
      onchange({ rules: await callEngine((engine) => engine.readRulesFile(file)) }),
    );
  }
</script>

<section class="card stack tight">
  <div class="row">
    <label for={id}>De-identify</label>
    <select {id} aria-describedby="{id}-hint" bind:this={select} bind:value={() => deidentify, choose}>
      {#each Object.entries(CHOICES) as [value, { name }] (value)}<option {value}>{name}</option>{/each}
    </select>
    {#if deidentify === 'rules'}
      <FileButton label="Choose a file of rules" takes="file" onfiles={read} />
      <span role="status">
        {#if rules && lacksKeys(rules)}
          <span class="toned warn">
            Choose <strong>{rules.file?.name ?? 'the file'}</strong> again. It has keys, which Ferry does not keep.
          </span>
        {:else if rules}
          {describeRules(rules)}
        {:else}
          <span class="hint">{reading.isBusy ? 'Checking the rules…' : 'None is chosen yet.'}</span>
        {/if}
      </span>
    {/if}
  </div>
  <p class="hint" id="{id}-hint">
    {CHOICES[deidentify].effect}
    {#if deidentify !== 'none'}This is a tool, and not a legal determination: check the preview.{/if}
  </p>
  {#if deidentify === 'rules' && reading.error}<p class="alert" role="alert">{reading.error}</p>{/if}
  {#if missing}
    <div class="note warn stack tight" role="status">
      <p>
        <strong>As the form stands, real data would go.</strong> Earlier in this tab you chose {CHOICES[
          missing
        ].name}, and the recipe or job that filled in the form does not de-identify.
      </p>
      <div class="row">
        <button type="button" onclick={() => choose(missing)}>Use {CHOICES[missing].name}</button>
        <button type="button" onclick={() => choose('none')}>Send real data</button>
      </div>
    </div>
  {/if}
</section>

<style>
  section {
    padding-block: var(--space-3);
  }

  label {
    font-weight: 600;
  }

  select {
    width: auto;
    max-width: 100%;
  }

  span {
    min-width: 0;
  }
</style>
