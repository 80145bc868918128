<script lang="ts">
  import type { Job } from '../../store/records';
  import { describeState } from '../words';

  const { job }: { job: Job } = $props();
  const { label, tone } = $derived(describeState(job));
</script>

<span class={tone}>{label}</span>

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
