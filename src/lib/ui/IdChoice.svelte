<script lang="ts">
  import type { IdMode } from '../store/records';

  const { idMode, onchange }: { idMode: IdMode; onchange(idMode: IdMode): void } = $props();
</script>

<div>
  <label>
    <input
      type="checkbox"
      bind:checked={() => idMode === 'derived', (isDerived) => onchange(isDerived ? 'derived' : 'assigned')}
    />
    Derived ids
  </label>
  <p class="hint">Write under UUIDs that Ferry derives, instead of ids that the target assigns.</p>
</div>

<style>
  label {
    font-weight: 600;
  }
</style>
