<script lang="ts">
  import CheckField from '../parts/CheckField.svelte';
  import { countOf } from '../words';

  const { taken, checked, onchange }: { taken: number; checked: boolean; onchange(checked: boolean): void } =
    $props();
</script>

<CheckField
  label="Overwrite the {countOf(taken, 'resource')} that the target holds under these ids"
  hint="Whatever refers to those on the target will then refer to yours. Otherwise yours are left out, with all that depends on them."
  {checked}
  {onchange}
/>
