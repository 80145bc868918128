<script lang="ts">
  import type { Ticks } from './ticks.svelte';

  interface Props {
    ticks: Ticks;
    /** Absent for a resource that has no name by which it could be left out. */
    item: string | undefined;
    /** What the box is for, in words. */
    name: string;
    /** The types and the patient that take it along when they are unticked. */
    within?: Array<string | undefined>;
    isNeeded?: boolean;
  }

  const NAMELESS = 'This has no id, so it can only be left out with its type or its patient.';

  const { ticks, item, name, within = [], isNeeded }: Props = $props();
  const isTakenAlong = $derived(within.some((one) => one !== undefined && !ticks.isTicked(one)));
</script>

{#if ticks.areOffered}
  <input
    type="checkbox"
    aria-label="Send {name}"
    title={item === undefined ? NAMELESS : undefined}
    disabled={item === undefined || isTakenAlong || isNeeded}
    bind:checked={
      () => !isTakenAlong && (item === undefined || ticks.isTicked(item)),
      (isTicked) => item !== undefined && ticks.set(item, isTicked, name)
    }
  />
{/if}

<style>
  input {
    flex: none;
    width: 1rem;
    height: 1rem;
    margin: 0;
    translate: 0 0.15rem;
  }
</style>
