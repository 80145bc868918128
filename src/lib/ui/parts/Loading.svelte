<script lang="ts">
  const { text }: { text: string } = $props();
</script>

<p class="hint">{text}…</p>

<style>
  /* What comes at once should not flash. */
  p {
    padding-block: var(--space-2);
    animation: appear 0.3s 0.2s step-end backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
