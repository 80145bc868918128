<script lang="ts">
  import type { Tracer } from './tracer.svelte';

  const { tracer, onstop }: { tracer: Tracer; onstop?(): void } = $props();
</script>

{#if tracer.activity}
  <button onclick={() => (tracer.stop(), onstop?.())}>Stop</button>
  <p class="hint" role="status">{tracer.activity}…</p>
{/if}
{#if tracer.error}<p class="alert wide" role="alert">{tracer.error}</p>{/if}
