<script lang="ts">
  import QueryField from '../choose/QueryField.svelte';
  import SourceField from '../choose/SourceField.svelte';
  import Connection from '../sign-in/Connection.svelte';
  import type { JobFiles } from './file-set';
  import FilePicker from './FilePicker.svelte';
  import type { FieldsProps } from './values';

  interface Props extends FieldsProps {
    shown?: JobFiles;
    onlisting(isListing: boolean): void;
  }

  const { values, shown, onchange, onlisting }: Props = $props();
</script>

<SourceField {values} {onchange} />
{#if values.files.length === 0 || values.source}
  <Connection role="source" url={values.source} onurl={(source) => onchange({ source })} />
{/if}
<QueryField {values} {onchange} />
<p class="hint">or from files</p>
<FilePicker files={values.files} {shown} onchange={(files) => onchange({ files })} {onlisting} />

<style>
  p {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    margin-block: calc(-1 * var(--space-1));
  }

  p::before,
  p::after {
    flex: 1;
    border-top: 1px solid var(--line);
    content: '';
  }
</style>
