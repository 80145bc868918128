<script lang="ts">
  import type { Field } from './field';

  type Props = Field<boolean> & { hint: string };

  let { label, hint, value = $bindable(), onchange = (next) => (value = next) }: Props = $props();
</script>

<div>
  <label class="option tight"><input type="checkbox" bind:checked={() => value, onchange} /> {label}</label>
  <p class="hint">{hint}</p>
</div>

<style>
  label {
    width: fit-content;
    font-weight: 600;
  }

  input {
    flex: none;
    width: 1rem;
    height: 1rem;
    margin: 0;
    translate: 0 0.15rem;
  }

  p {
    padding-left: var(--space-5);
  }
</style>
