<script lang="ts">
  import { includesOf, iterateModifierOf, type Catalogue } from './catalogue';
  import NameField from './NameField.svelte';
  import { parameter, type Parameter } from './parameters';
  import { joinModifier, type IncludeKind } from './search-line';

  interface Props {
    catalogue: Catalogue;
    type: string;
    kind: IncludeKind;
    include: Parameter;
    onchange(include: Parameter): void;
  }

  const { catalogue, type, kind, include, onchange }: Props = $props();

  function iterate(isOn: boolean): void {
    onchange(parameter(joinModifier(kind, isOn ? iterateModifierOf(catalogue) : ''), include.value));
  }
</script>

<div class="fields">
  <NameField
    label={kind === '_include' ? 'Bring what they refer to' : 'Bring what refers to them'}
    options={includesOf(catalogue, type, kind)}
    value={include.value}
    onchange={(value) => onchange(parameter(include.key, value))}
  />
</div>
<label class="hint">
  <input type="checkbox" bind:checked={() => include.key !== kind, iterate} />
  Apply it to what was brought along, too
</label>
