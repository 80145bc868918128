<script lang="ts">
  import { RELEASES } from '$lib/fhir/resource';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import type { ZipTargetSpec } from '$lib/engine/recipe/recipe';

  const LAYOUTS: Array<{ value: ZipTargetSpec['layout']; label: string; hint: string }> = [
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

  interface Props {
    download: ZipTargetSpec;
    hasFiles: boolean;
    onchange(download: ZipTargetSpec): void;
  }

  const { download, hasFiles, onchange }: Props = $props();
</script>

<ChoiceField
  legend="The zip holds"
  choices={LAYOUTS}
  value={download.layout}
  onchange={(layout) => onchange({ ...download, layout })}
/>
{#if download.layout !== 'ndjson'}
  <ChoiceField
    legend="Format"
    choices={[
      { value: 'json', label: 'JSON' },
      { value: 'xml', label: 'XML' },
    ]}
    value={download.format}
    onchange={(format) => onchange({ ...download, format })}
  />
{/if}
{#if hasFiles}
  <ChoiceField
    legend="FHIR release of the files"
    choices={RELEASES.map((release) => ({ value: release, label: release }))}
    value={download.release}
    onchange={(release) => onchange({ ...download, release })}
  />
{/if}
