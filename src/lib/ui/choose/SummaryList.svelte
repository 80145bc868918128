<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Summary } from '$lib/fhir/identify';

  interface Props {
    label: string;
    rows: Array<Summary & { problem?: string }>;
    /** A button for the row with this address. */
    action?: Snippet<[string]>;
  }

  const { label, rows, action }: Props = $props();
</script>

<ul class="framed" aria-label={label} class:long={action}>
  {#each rows as { address, title, details, problem }, index (index)}
    <li>
      <p>
        <code>{address}</code>
        {#if title}<strong>{title}</strong>{/if}
        <span class="hint">{details.join(' · ')}</span>
        {#if problem}<span class="toned bad">{problem}</span>{/if}
      </p>
      {@render action?.(address)}
    </li>
  {/each}
</ul>

<style>
  .long {
    max-height: 22rem;
    overflow-y: auto;
  }

  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    padding: 0.35rem 0.75rem;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  p {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 0.75rem;
  }
</style>
