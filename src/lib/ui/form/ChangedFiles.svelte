<script lang="ts">
  import type { InputFile } from '$lib/engine/sources/source';

  const { files, onleaveout }: { files: InputFile[]; onleaveout(): void } = $props();
  const [subject, it] = $derived(files.length === 1 ? ['This file has', 'it'] : ['These files have', 'them']);
</script>

<div class="alert stack tight" role="alert">
  <p>{subject} changed on disk since you chose {it}, or can no longer be opened:</p>
  <p class="names"><strong>{files.map(({ name }) => name).join('\n')}</strong></p>
  <p>Drop or choose {it} again, then press Preview. Any other files stay chosen.</p>
  <div><button type="button" onclick={onleaveout}>Leave {it} out</button></div>
</div>
