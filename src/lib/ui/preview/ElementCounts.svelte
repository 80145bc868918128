<script lang="ts">
  import { groupBy } from '$lib/engine/plan/collections';
  import { sumCounts, UNKNOWN_ELEMENT, type ElementCount } from '$lib/engine/plan/element-counts';
  import { formatCount } from '../words';

  const { counts }: { counts: ElementCount[] } = $props();
  const types = $derived(
    [...groupBy(counts, ([path]) => path.replace(/\..*/, ''))].sort(
      ([a], [b]) => Number(b === 'Patient') - Number(a === 'Patient'),
    ),
  );
  let opened = $state.raw(['Patient']);

  function toggle(type: string): void {
    opened = opened.includes(type) ? opened.filter((other) => other !== type) : [...opened, type];
  }
</script>

<table class="figures smaller" aria-label="Counts by element">
  <thead>
    <tr>
      {#each ['Element', 'Kept', 'Changed', 'Dropped'] as title (title)}<th scope="col">{title}</th>{/each}
    </tr>
  </thead>
  {#each types as [type, elements] (type)}
    {@const isOpen = opened.includes(type)}
    <tbody>
      <tr class="type">
        <th scope="row">
          <button class="bare" aria-expanded={isOpen} onclick={() => toggle(type)}>
            <span aria-hidden="true">{isOpen ? '▾' : '▸'}</span>
            {type}
          </button>
        </th>
        {@render figures(sumCounts(type, elements))}
      </tr>
      {#each isOpen ? elements : [] as element (element[0])}
        <tr>
          <th scope="row"><code>{element[0]}</code></th>
          {@render figures(element)}
        </tr>
      {/each}
    </tbody>
  {/each}
</table>
<p class="hint">
  Values in all that was read, also in repeats and in what is unchanged or held back. Ids and links count as
  changed.
  {#if counts.some(([path]) => path.endsWith(UNKNOWN_ELEMENT))}
    {UNKNOWN_ELEMENT} stands for elements that FHIR does not have.
  {/if}
</p>

{#snippet figures([, ...numbers]: ElementCount)}
  {#each numbers as count, column (column)}<td class:hint={count === 0}>{formatCount(count)}</td>{/each}
{/snippet}

<style>
  table {
    max-width: 46rem;
  }

  th,
  td {
    padding: 0.2rem 0 0.2rem var(--space-2);
    text-align: right;
  }

  th:first-child {
    padding-left: 0;
    text-align: left;
    overflow-wrap: anywhere;
  }

  tbody th {
    font-weight: 400;
  }

  .type td,
  button {
    font-weight: 600;
  }

  button {
    min-height: 1.5rem;
    background: none;
    font-size: inherit;
    text-align: left;
  }
</style>
