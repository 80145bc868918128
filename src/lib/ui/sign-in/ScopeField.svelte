<script lang="ts">
  import TextField from '../parts/TextField.svelte';

  const { value, onchange }: { value: string; onchange(scope: string): void } = $props();
</script>

<TextField
  label="Scopes"
  placeholder="The least that will do"
  hint="Only for a server that wants others, such as one for each type."
  {value}
  {onchange}
/>
