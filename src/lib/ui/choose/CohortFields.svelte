<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { textOfList } from '$lib/engine/sources/table';
  import { listFew, shorten } from '$lib/fhir/wording';
  import { replacingDemo } from '../form/demo.svelte';
  import { recordListOf, type FieldsProps } from '../form/values';
  import { fieldsOf } from '../parts/field';
  import FileButton from '../parts/FileButton.svelte';
  import TextField from '../parts/TextField.svelte';
  import { countOf } from '../words';

  /** The file's text goes into a field. */
  const MAX_MEGABYTES = 5;

  const form: FieldsProps = $props();
  const { values, onchange } = $derived(replacingDemo(form, ['query', 'limit']));
  const { recordList, cohort } = $derived(values);
  const field = $derived(fieldsOf(values, onchange));
  const listField = $derived(
    fieldsOf(recordList, (changes) => onchange({ recordList: { ...recordList, ...changes } })),
  );
  const hasList = $derived(recordList.text.trim() !== '');
  const isInUse = $derived(hasList || cohort.trim() !== '');
  const read = $derived.by(() => {
    try {
      return recordListOf({ recordList });
    } catch (error) {
      return messageOf(error);
    }
  });
  let isOpen = $state(false);
  /** Holds while the list is the one that the file failed to replace. */
  let unopened = $state.raw<{ list: typeof recordList; error: string }>();

  $effect(() => {
    if (isInUse) isOpen = true;
  });

  /** Takes a file that was dropped on the page, if it is a list and no FHIR data. */
  export function takeDropped(file: File): boolean {
    const isList = /\.(csv|tsv|xlsx?|ods)$/i.test(file.name) || (isOpen && /\.txt$/i.test(file.name));
    if (isList) void open(file);
    return isList;
  }

  async function open(file: File): Promise<void> {
    isOpen = true;
    try {
      onchange({ recordList: { text: await textOfList(file, MAX_MEGABYTES), column: '' } });
    } catch (error) {
      unopened = { list: recordList, error: `${file.name} was not opened. ${messageOf(error)}` };
    }
  }
</script>

<details bind:open={isOpen}>
  <summary>
    A cohort, or record numbers
    {#if !isOpen && isInUse}<span class="chip plain">In use</span>{/if}
  </summary>
  {#if isOpen}
    <div class="stack">
      <TextField
        label="Cohort"
        rows={2}
        placeholder="Condition?code=38341003"
        hint="The whole records of the patients whom this search finds, anew on each run. Of any type, one to a line."
        {...field('cohort')}
      />
      <div class="stack tight">
        <TextField
          label="Record numbers"
          rows={3}
          placeholder="0012345"
          hint="The whole record of the patient who has each. One to a line, or a table."
          {...listField('text')}
        />
        <div class="row">
          <FileButton label="Open a list" takes="file" onfiles={([file]) => file && open(file)} />
          <span class="hint">or drop a CSV file on this page</span>
        </div>
        {#if unopened?.list === recordList}<p class="alert" role="alert">{unopened.error}</p>{/if}
        <div aria-live="polite">
          {#if typeof read === 'string'}
            <p class="note warn">{read}</p>
          {:else if hasList}
            <p class="note">
              <strong>{countOf(read.numbers.length, 'record number')}:</strong>
              {listFew(read.numbers, (number) => shorten(number))}. {read.notes.join(' ')}
            </p>
          {/if}
        </div>
      </div>
      {#if recordList.column !== '' || /[\t;,|]|^sep=/.test(recordList.text)}
        <TextField
          label="Column"
          placeholder="The one with record numbers"
          hint="A heading, or a number from 1."
          {...listField('column')}
        />
      {/if}
      {#if hasList}
        <TextField
          label="Their identifier system"
          inputmode="url"
          placeholder="Any"
          hint="Without it, a number may also find someone by another kind of identifier."
          {...field('recordSystem')}
        />
      {/if}
    </div>
  {/if}
</details>

<style>
  details > div {
    margin-top: var(--space-3);
  }
</style>
