<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Summary } from '$lib/fhir/identify';

  /** `action` is a button for the row with that address. */
  type Props = { label: string; rows: Array<Summary & { problem?: string }>; action?: Snippet<[string]> };

  const { label, rows, action }: Props = $props();
</script>

<ul class="framed scrolls" aria-label={label} style:max-height={action && '22rem'}>
  {#each rows as { address, title, details, problem }, index (index)}
    <li class="line spread">
      <p class="row">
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
  li {
    padding: 0.35rem 0.75rem;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  p {
    align-items: baseline;
    row-gap: 0;
  }
</style>
