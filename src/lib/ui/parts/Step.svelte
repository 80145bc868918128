<script lang="ts">
  const STEPS = ['From', 'To', 'Preview', 'Run', 'Result'];

  const { name, isCurrent = true }: { name: string; isCurrent?: boolean } = $props();
</script>

<svelte:element
  this={isCurrent ? 'h2' : 'div'}
  class="line tight nowrap"
  style:color={isCurrent ? undefined : 'var(--muted)'}
  aria-hidden={!isCurrent || undefined}
>
  <span aria-hidden="true">{STEPS.indexOf(name) + 1}</span>
  {name}
</svelte:element>

<style>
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
</style>
