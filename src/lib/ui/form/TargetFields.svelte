<script lang="ts">
  import { RELEASES } from '../../fhir/release';
  import type { Layout } from '../../plan/download/packing';
  import type { Download, IdMode } from '../../store/records';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import type { FormValues } from './values';
  import ImportFields from '../import/ImportFields.svelte';
  import Connection from '../sign-in/Connection.svelte';
  import TextField from '../parts/TextField.svelte';

  const DEFAULT_DOWNLOAD: Download = { layout: 'post', format: 'json', release: 'R4' };
  const LAYOUTS: Array<{ value: Layout; label: string; hint: string }> = [
    {
      value: 'post',
      label: 'POST bundles',
      hint: 'A transaction of shared resources, then one for each patient. The server assigns the ids.',
    },
    {
      value: 'put',
      label: 'PUT bundles',
      hint: 'A transaction of shared resources, then one for each patient. Posting them again makes no second copy.',
    },
    { value: 'ndjson', label: 'NDJSON', hint: 'A file for each resource type, as in a bulk export.' },
  ];
  const ID_MODES: Array<{ value: IdMode; label: string; hint: string }> = [
    { value: 'assigned', label: 'Assigned ids', hint: 'The target gives each resource a new id.' },
    {
      value: 'derived',
      label: 'Derived ids',
      hint: "UUIDs that Ferry derives. They do not reveal the source's ids.",
    },
    { value: 'kept', label: 'Kept ids', hint: "The source's own ids." },
  ];

  const { values, onchange }: { values: FormValues; onchange(changes: Partial<FormValues>): void } = $props();
  const { download } = $derived(values);
  const idModes = $derived(ID_MODES.filter(({ value }) => !download || value !== 'assigned'));

  function changeDownload(changes: Partial<Download>): void {
    onchange({ download: { ...DEFAULT_DOWNLOAD, ...download, ...changes } });
  }
</script>

<ChoiceField
  legend="Write to"
  choices={[
    { value: 'server', label: 'A server' },
    { value: 'download', label: 'A download' },
  ]}
  value={download ? 'download' : 'server'}
  onchange={(kind) => onchange({ download: kind === 'download' ? DEFAULT_DOWNLOAD : undefined })}
/>
{#if download}
  <ChoiceField
    legend="The zip holds"
    choices={LAYOUTS}
    value={download.layout}
    onchange={(layout) => changeDownload({ layout })}
  />
  {#if download.layout !== 'ndjson'}
    <ChoiceField
      legend="Format"
      choices={[
        { value: 'json', label: 'JSON' },
        { value: 'xml', label: 'XML' },
      ]}
      value={download.format}
      onchange={(format) => changeDownload({ format })}
    />
  {/if}
  {#if values.files.length > 0}
    <ChoiceField
      legend="FHIR release of the files"
      choices={RELEASES.map((release) => ({ value: release, label: release }))}
      value={download.release}
      onchange={(release) => changeDownload({ release })}
    />
  {/if}
{:else}
  <TextField
    label="Target server"
    inputmode="url"
    placeholder="https://target.example.org/fhir"
    value={values.target}
    onchange={(target) => onchange({ target })}
  />
  <Connection role="target" url={values.target} onurl={(target) => onchange({ target })} />
  <ImportFields {values} {onchange} />
{/if}
{#if download ? download.layout !== 'post' : values.bulkImport === 'off'}
  <ChoiceField
    legend="Ids"
    choices={idModes}
    value={download && values.idMode === 'assigned' ? 'derived' : values.idMode}
    onchange={(idMode) => onchange({ idMode })}
  />
{/if}
