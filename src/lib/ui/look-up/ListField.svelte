<script lang="ts">
  import FileButton from '../parts/FileButton.svelte';
  import TextField from '../parts/TextField.svelte';
  import { formatSize } from '../words';

  interface Props {
    /** Of the whole group of fields. */
    name: string;
    label: string;
    hint: string;
    /** The file takes the place of the text. */
    value: { text: string; file?: File; column: string };
  }

  let { name, label, hint, value = $bindable() }: Props = $props();
  const mayBeTable = $derived(value.file !== undefined || value.column !== '' || /[\t;,|]/.test(value.text));
</script>

<div class="stack tight" role="group" aria-label={name}>
  {#if value.file}
    <p>
      <strong>{label}</strong><br />{value.file.name} <span class="hint">{formatSize(value.file.size)}</span>
    </p>
  {:else}
    <TextField {label} {hint} rows={5} value={value.text} onchange={(text) => (value = { ...value, text })} />
  {/if}
  <div class="row">
    <FileButton
      label="Open a list"
      takes="file"
      onfiles={([file]) => (value = { ...value, file, column: '' })}
    />
    {#if value.file}
      <button type="button" onclick={() => (value = { text: value.text, column: '' })}>
        Remove the file
      </button>
    {:else}
      <span class="hint">or drop one here</span>
    {/if}
  </div>
  {#if mayBeTable}
    <TextField
      label="Column"
      placeholder="The only one with references"
      hint="For a table: a heading, or a number from 1."
      value={value.column}
      onchange={(column) => (value = { ...value, column })}
    />
  {/if}
</div>

<style>
  .stack {
    flex: 1;
  }
</style>
