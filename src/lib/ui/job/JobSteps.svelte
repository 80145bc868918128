<script lang="ts">
  import Step, { STEPS, type StepName } from '../parts/Step.svelte';

  const { current }: { current?: StepName } = $props();
</script>

<div class="row">
  {#each STEPS.slice(2) as name, place (name)}
    {#if place > 0}<span></span>{/if}
    <Step {name} isCurrent={name === current} />
  {/each}
</div>

<style>
  div {
    flex-wrap: nowrap;
    gap: min(var(--space-3), 1.5vw);
  }

  span {
    width: min(2rem, 2vw);
    border-top: 1px solid var(--edge);
  }
</style>
