<!-- A failure for a reader who knows no FHIR. The cause may name servers and client ids, so it is folded away. -->
<script lang="ts">
  import Prose from '../parts/Prose.svelte';

  const { text, cause }: { text: string; cause?: string } = $props();
</script>

<div class="alert stack tight" role="alert">
  <p>{text}</p>
  {#if cause}
    <details>
      <summary>Details for IT support</summary>
      <p class="smaller"><Prose text={cause} /></p>
    </details>
  {/if}
</div>
