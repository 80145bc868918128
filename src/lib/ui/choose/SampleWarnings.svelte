<script lang="ts">
  import type { Sample } from '$lib/services/explore';

  const { sample }: { sample: Sample } = $props();
</script>

{#if sample.refusal}<p class="note warn">This search was rejected. {sample.refusal}</p>{/if}
{#if sample.ignored.length > 0}
  <p class="note warn">
    The source seems to have ignored {sample.ignored.join(', ')}, so it may match more than you asked for.
  </p>
{/if}
{#each sample.remarks as remark, index (index)}<p class="note warn">The source says: {remark}</p>{/each}
