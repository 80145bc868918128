<script lang="ts">
  import { includesOf, linksOf, parametersOf, type Catalogue } from './catalogue';
  import CriterionFields from './CriterionFields.svelte';
  import { focusAfterChange } from './focus';
  import IncludeFields from './IncludeFields.svelte';
  import { parameter, type Parameter } from './parameters';
  import { includeKindOf, joinReferrer, type IncludeKind, type Search } from './search-line';

  const {
    catalogue,
    search,
    onchange,
  }: { catalogue: Catalogue; search: Search; onchange(search: Search): void } = $props();
  const { type, parameters } = $derived(search);
  let list = $state<HTMLElement>();
  /** Rows have no identity but their place, so they are made anew when one goes. */
  let removals = $state(0);

  const firstKeyOf = (holder: string): string => parametersOf(catalogue, holder)[0]?.name ?? '';

  function add(key: string, value = ''): void {
    onchange({ type, parameters: [...parameters, parameter(key, value)] });
    void focusAfterChange(list, '[role=group]:last-of-type :is(select, input)');
  }

  function addInclude(kind: IncludeKind): void {
    add(kind, includesOf(catalogue, type, kind)[0]);
  }

  function addHas(): void {
    const links = linksOf(catalogue, 'Observation');
    const link = links.find((name) => name === type.toLowerCase()) ?? links[0] ?? 'subject';
    add(joinReferrer({ type: 'Observation', link }, firstKeyOf('Observation')));
  }

  function remove(index: number): void {
    onchange({ type, parameters: parameters.toSpliced(index, 1) });
    removals++;
    void focusAfterChange(list, ':scope > p > button');
  }
</script>

<div class="stack tight" bind:this={list}>
  {#each parameters as one, index (`${removals} ${index}`)}
    {@const kind = includeKindOf(one.key)}
    {@const change = (edited: Parameter): void =>
      onchange({ type, parameters: parameters.with(index, edited) })}
    <div class="parameter" role="group" aria-label="Row {index + 1}">
      <div class="stack tight">
        {#if kind}
          <IncludeFields {catalogue} {type} {kind} include={one} onchange={change} />
        {:else}
          <CriterionFields {catalogue} {type} criterion={one} onchange={change} />
        {/if}
      </div>
      <button type="button" class="small" aria-label="Remove row {index + 1}" onclick={() => remove(index)}>
        Remove
      </button>
    </div>
  {/each}
  <p class="row">
    <button type="button" class="small" onclick={() => add(firstKeyOf(type))}>Add a parameter</button>
    <button type="button" class="small" onclick={() => addInclude('_include')}>Add _include</button>
    <button type="button" class="small" onclick={() => addInclude('_revinclude')}>Add _revinclude</button>
    <button type="button" class="small" onclick={addHas}>Add _has</button>
  </p>
</div>

<style>
  .parameter {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    justify-content: end;
    gap: 0.5rem 0.75rem;
    padding: 0.6rem 0.75rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--card);
  }

  .parameter > div {
    flex: 1 1 20rem;
    min-width: 0;
  }
</style>
