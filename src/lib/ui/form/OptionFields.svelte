<script lang="ts">
  import AlterationFields from './AlterationFields.svelte';
  import { changedOptions } from './changed-options';
  import ReadingFields from './ReadingFields.svelte';
  import type { FieldsProps } from './values';
  import WritingFields from './WritingFields.svelte';

  const { values, onchange }: FieldsProps = $props();
  const changed = $derived(changedOptions(values));
</script>

<details class="card">
  <!-- What is in force is never out of sight, even while it is folded away. -->
  <summary>
    Options
    {#each changed as option (option)}
      <span class="chip plain">{option}</span>
    {:else}
      <span class="hint">Limit, ids, validation, tags and dates. None is needed.</span>
    {/each}
  </summary>
  <div class="halves">
    <div class="stack">
      <h3>Reading</h3>
      <ReadingFields {values} {onchange} />
    </div>
    <div class="stack">
      <h3>Writing</h3>
      <WritingFields {values} {onchange} />
    </div>
    <div class="stack">
      <h3>Changes to the content</h3>
      <AlterationFields {values} {onchange} />
    </div>
  </div>
</details>

<style>
  details {
    padding-block: var(--space-3);
  }

  span {
    margin-left: var(--space-2);
  }

  .chip {
    display: inline-block;
  }

  .halves {
    padding-block: var(--space-4) var(--space-2);
  }

  h3 {
    padding-bottom: var(--space-1);
    border-bottom: 1px solid var(--line);
    color: var(--muted);
    font-size: var(--size-small);
  }
</style>
