<script lang="ts">
  import type { Contradiction } from '$lib/engine/plan/plan';

  interface Props {
    contradictions: Contradiction[];
    onprefer(place: string): void;
  }

  const { contradictions, onprefer }: Props = $props();
  /** In an order that a choice does not change. */
  const byName = (copies: Contradiction['copies']): Contradiction['copies'] =>
    copies.toSorted((a, b) => a.name.localeCompare(b.name));
  const files = $derived.by(() => {
    const copies = contradictions.length > 1 ? byName(contradictions.flatMap((one) => one.copies)) : [];
    return new Map(copies.map(({ file, name }) => [file, name.replace(/(, (entry|line|item) \d+)+$/, '')]));
  });
</script>

<fieldset class="panel choices stack tight">
  <legend>Copies that contradict each other</legend>
  <p>Nothing shows which is newer. Choose the one to keep.</p>
  {#each contradictions as { name, copies }, index (index)}
    <div role="radiogroup" aria-label={name}>
      <p>{name}</p>
      {#each byName(copies) as copy (copy.place)}
        <p>
          <label>
            <input
              type="radio"
              name="copy {index}"
              checked={copy === copies[0]}
              onchange={() => onprefer(copy.place)}
            />
            {copy.name}
          </label>
          <span class="hint">{copy.values}</span>
        </p>
      {/each}
    </div>
  {/each}
  {#if files.size > 0}
    <div class="row">
      {#each files as [file, name] (file)}
        <button class="small" onclick={() => onprefer(file)}>Keep all from {name}</button>
      {/each}
    </div>
  {/if}
</fieldset>
