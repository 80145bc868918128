<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { callEngine } from '../bridge';
  import { saveFile } from '../parts/save';
  import { countOf } from '../words';

  const { target }: { target: string } = $props();
  let isBusy = $state(false);
  let rows = $state<number>();
  let error = $state<string>();

  async function save(): Promise<void> {
    const name = `ferry-linkage-${new URL(target).hostname}.csv`;
    [isBusy, rows, error] = [true, undefined, undefined];
    try {
      const exported = await callEngine((engine) => engine.exportLinkage(target));
      saveFile(name, exported.content);
      rows = exported.rows;
    } catch (cause) {
      error = messageOf(cause);
    } finally {
      isBusy = false;
    }
  }
</script>

<div class="row">
  <button type="button" disabled={isBusy} onclick={save}>Export linkage</button>
  <p class="hint">
    A CSV of what all jobs have copied to this target: keyed hash, target reference and time. It has no key,
    and no source id unless ids were kept.
    <strong aria-live="polite">
      {#if isBusy}Writing the file…{:else if rows !== undefined}The file has {countOf(rows, 'row')}.{/if}
    </strong>
  </p>
</div>
{#if error}<p class="alert" role="alert">{error}</p>{/if}

<style>
  .hint {
    flex: 1 1 16rem;
  }
</style>
