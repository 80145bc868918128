<script lang="ts">
  const { text, error }: { text: string; error?: string } = $props();
</script>

{#if error}<p class="alert" role="alert">{error}</p>{:else}<p class="hint">{text}…</p>{/if}

<style>
  /* What comes at once should not flash. */
  .hint {
    padding-block: var(--space-2);
    animation: appear 0.3s 0.2s step-end backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
