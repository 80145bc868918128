<script lang="ts">
  import { focusAfterChange } from '../parts/browser';
  import RowButton from '../parts/RowButton.svelte';
  import { firstHasKey, firstKeyOf, includesOf, isBeforeR4, type Catalogue } from './catalogue';
  import CriterionFields from './CriterionFields.svelte';
  import NameField from './NameField.svelte';
  import { includeKindOf, parameter } from './search-line';
  import type { IncludeKind, Parameter, Search } from './search-line';

  type Props = { catalogue: Catalogue; search: Search; onchange(search: Search): void };

  const { catalogue, search, onchange }: Props = $props();
  const { type, parameters } = $derived(search);
  let list = $state<HTMLElement>();
  /** Rows have no identity but their place, so they are made anew when one goes. */
  let removals = $state(0);

  const keyOf = (kind: IncludeKind, iterates: boolean): string =>
    iterates ? `${kind}:${isBeforeR4(catalogue) ? 'recurse' : 'iterate'}` : kind;

  function add(key: string, value = ''): void {
    onchange({ type, parameters: [...parameters, parameter(key, value)] });
    void focusAfterChange(list, '[role=group]:last-of-type :is(select, input)');
  }

  const addInclude = (kind: IncludeKind): void => add(kind, includesOf(catalogue, type, kind)[0]);

  const addHas = (): void => add(firstHasKey(catalogue, type, 'Observation'));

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
    <div class="parameter row framed" role="group" aria-label="Row {index + 1}">
      <div class="stack tight">
        {#if kind}
          <div class="fields">
            <NameField
              label={kind === '_include' ? 'Bring what they refer to' : 'Bring what refers to them'}
              options={includesOf(catalogue, type, kind)}
              value={one.value}
              onchange={(value) => change(parameter(one.key, value))}
            />
          </div>
          <label class="hint">
            <input
              type="checkbox"
              bind:checked={() => one.key !== kind, (isOn) => change(parameter(keyOf(kind, isOn), one.value))}
            />
            Apply it to what was brought along, too
          </label>
        {:else}
          <CriterionFields {catalogue} {type} row={one} onchange={change} />
        {/if}
      </div>
      <RowButton subject="row {index + 1}" onclick={() => remove(index)} />
    </div>
  {/each}
  <p class="row">
    <button type="button" class="small" onclick={() => add(firstKeyOf(catalogue, type))}>
      Add a parameter
    </button>
    <button type="button" class="small" onclick={() => addInclude('_include')}>Add _include</button>
    <button type="button" class="small" onclick={() => addInclude('_revinclude')}>Add _revinclude</button>
    <button type="button" class="small" onclick={addHas}>Add _has</button>
  </p>
</div>

<style>
  .parameter {
    align-items: end;
    justify-content: end;
    padding: 0.6rem 0.75rem;
  }

  .parameter > div {
    flex: 1 1 20rem;
  }
</style>
