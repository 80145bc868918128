<script lang="ts">
  import type { InputFile } from '$lib/engine/sources/source';

  const { files, onremove }: { files: InputFile[]; onremove(): void } = $props();
  const isOne = $derived(files.length === 1);
  const it = $derived(isOne ? 'it' : 'them');
</script>

<div class="alert stack tight" role="alert">
  <p>
    {isOne ? 'This file has' : 'These files have'} changed on disk since you chose {it}, or can no longer be
    opened:
  </p>
  <p class="names">{files.map(({ name }) => name).join('\n')}</p>
  <p>Drop or choose {it} again, then press Preview. Any other files stay chosen.</p>
  <div><button type="button" onclick={onremove}>Leave {it} out</button></div>
</div>

<style>
  .names {
    max-height: 9rem;
    overflow-y: auto;
    font-weight: 600;
    white-space: pre-line;
  }
</style>
