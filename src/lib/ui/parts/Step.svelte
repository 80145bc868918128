<script lang="ts">
  const STEPS = ['From', 'To', 'Preview', 'Run', 'Result'];

  const { name, isCurrent = true }: { name: string; isCurrent?: boolean } = $props();
</script>

<svelte:element
  this={isCurrent ? 'h2' : 'div'}
  class="step line nowrap"
  aria-hidden={!isCurrent || undefined}
>
  <span aria-hidden="true">{STEPS.indexOf(name) + 1}</span>
  {name}
</svelte:element>

<style>
  .step {
    gap: var(--space-2);
  }

  span {
    width: 1.5rem;
    border: 1px solid var(--edge);
    border-radius: 50%;
    font-size: var(--size-small);
    line-height: calc(1.5rem - 2px);
    text-align: center;
  }

  h2 span {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--card);
  }

  div {
    color: var(--muted);
  }
</style>
