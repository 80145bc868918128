<script lang="ts">
  import type { JobState } from '../store/records';
  import { STATES } from './words';

  const { state }: { state: JobState } = $props();
</script>

<span class={STATES[state].tone}>{STATES[state].label}</span>

<style>
  span {
    padding: 0.15rem 0.7rem;
    border-radius: 1rem;
    background: color-mix(in srgb, currentColor 10%, var(--card));
    color: var(--accent);
    font-size: 0.875rem;
    font-weight: 600;
    white-space: nowrap;
  }

  .good {
    color: var(--good);
  }

  .warn {
    color: var(--warn);
  }

  .bad {
    color: var(--bad);
  }
</style>
