<script lang="ts">
  import { baseIn } from '$lib/client/connect';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import TextField from '../parts/TextField.svelte';
  import Connection from '../sign-in/Connection.svelte';
  import DownloadFields from './DownloadFields.svelte';
  import { DEFAULT_ZIP, type FieldsProps } from './values';

  const { values, onchange }: FieldsProps = $props();
  const target = $derived(baseIn(values.target));
  const isSource = $derived(
    target !== undefined && target === baseIn(values.source) && values.files.length === 0,
  );
</script>

<ChoiceField
  legend="Write to"
  choices={[
    { value: 'server', label: 'A server' },
    { value: 'download', label: 'A download' },
  ]}
  value={values.download ? 'download' : 'server'}
  onchange={(kind) =>
    onchange({
      download: kind === 'download' ? DEFAULT_ZIP : undefined,
    })}
/>
{#if values.download}
  <DownloadFields
    download={values.download}
    hasFiles={values.files.length > 0}
    onchange={(download) => onchange({ download })}
  />
{:else}
  <TextField
    label="Target server"
    inputmode="url"
    placeholder="https://target.example.org/fhir"
    value={values.target}
    onchange={(typed) => onchange({ target: typed })}
  />
  <Connection role="target" url={values.target} onurl={(typed) => onchange({ target: typed })} />
  <div aria-live="polite">
    {#if isSource}
      <p class="note warn">This is also the source. A transfer would leave it with each resource twice.</p>
    {/if}
  </div>
{/if}
