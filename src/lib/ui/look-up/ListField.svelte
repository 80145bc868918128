<script lang="ts">
  import { fieldsOf } from '../parts/field';
  import FileButton from '../parts/FileButton.svelte';
  import TextField from '../parts/TextField.svelte';
  import { formatSize } from '../words';

  /** The file takes the place of the text. */
  type List = { text: string; file?: File; column: string };
  type Props = { name: string; label: string; hint: string; value: List };

  let { name, label, hint, value = $bindable() }: Props = $props();
  const field = $derived(fieldsOf(value, (changes) => (value = { ...value, ...changes })));
  const mayBeTable = $derived(value.file !== undefined || value.column !== '' || /[\t;,|]/.test(value.text));
  const open = (file: File | undefined): void => void (value = { text: value.text, file, column: '' });
</script>

<div class="stack tight grows" role="group" aria-label={name}>
  {#if value.file}
    <p>
      <strong>{label}</strong><br />{value.file.name} <span class="hint">{formatSize(value.file.size)}</span>
    </p>
  {:else}
    <TextField {label} {hint} rows={5} {...field('text')} />
  {/if}
  <div class="row">
    <FileButton label="Open a list" takes="file" onfiles={([file]) => open(file)} />
    {#if value.file}
      <button type="button" onclick={() => open(undefined)}>Remove the file</button>
    {:else}
      <span class="hint">or drop one here</span>
    {/if}
  </div>
  {#if mayBeTable}
    <TextField
      label="Column"
      placeholder="The only one with references"
      hint="For a table: a heading, or a number from 1."
      {...field('column')}
    />
  {/if}
</div>
