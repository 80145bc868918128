<script lang="ts">
  const { answer }: { answer: { error: string | undefined; retry(): void } } = $props();
</script>

{#if answer.error}
  <div class="alert row spread" role="alert">
    <p>{answer.error}</p>
    <button type="button" class="small" onclick={() => answer.retry()}>Try again</button>
  </div>
{/if}
