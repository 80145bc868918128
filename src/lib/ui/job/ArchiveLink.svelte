<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { Latest } from '../parts/calls.svelte';
  import { formatSize } from '../words';

  /** `gone` is shown if another tab made the zip. */
  type Props = { jobId: string; name: string; hint?: string; savesAtOnce?: boolean; gone: Snippet };

  const { jobId, name, hint = '', savesAtOnce = false, gone }: Props = $props();
  const archive = new Latest((engine) => engine.archive(jobId), { inputs: () => jobId });

  function offer(link: HTMLAnchorElement, blob: Blob): () => void {
    const url = (link.href = URL.createObjectURL(blob));
    if (untrack(() => savesAtOnce)) link.click();
    return () => URL.revokeObjectURL(url);
  }
</script>

{#if archive.error}
  <p class="alert" role="alert">{archive.error}</p>
{:else if archive.value}
  {@const blob = archive.value}
  <p class="row">
    <!-- svelte-ignore a11y_missing_attribute (Its address lasts only as long as the link.) -->
    <a class="button primary" download={name} rel="external" {@attach (link) => offer(link, blob)}>
      Save {name}
    </a>
    <span class="hint">{formatSize(blob.size)}. {hint}</span>
  </p>
{:else if !archive.isPending}
  {@render gone()}
{/if}
