<script lang="ts">
  import type { Snippet } from 'svelte';

  /** `note` stands beside each type. */
  type Props = { types: string[]; ticked: string[]; note?: Snippet<[string]>; onchange(to: string[]): void };

  const { types, ticked, note, onchange }: Props = $props();

  function tick(type: string, isTicked: boolean): void {
    onchange(isTicked ? [...ticked, type] : ticked.filter((other) => other !== type));
  }
</script>

<div class="grid framed scrolls smaller" role="group" aria-label="Resource types">
  {#each types as type (type)}
    <label class="option ruled">
      <input type="checkbox" bind:checked={() => ticked.includes(type), (isTicked) => tick(type, isTicked)} />
      <span class="grows">{type}</span>
      {@render note?.(type)}
    </label>
  {/each}
</div>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(16rem, 100%), 1fr));
    gap: 0 2.5rem;
    max-height: 28rem;
    padding: 0.5rem 0.75rem;
  }

  label {
    padding: 0.1rem 0;
  }
</style>
