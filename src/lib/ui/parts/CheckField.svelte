<script lang="ts">
  interface Props {
    label: string;
    hint: string;
    checked: boolean;
    onchange(checked: boolean): void;
  }

  const { label, hint, checked, onchange }: Props = $props();
</script>

<div>
  <label><input type="checkbox" bind:checked={() => checked, onchange} /> {label}</label>
  <p class="hint">{hint}</p>
</div>

<style>
  label {
    font-weight: 600;
  }
</style>
