<script lang="ts">
  import type { Count } from '$lib/services/explore/count';

  interface Props {
    types: string[];
    ticked: string[];
    countFor(type: string): Count | undefined;
    reasonFor(type: string): string | undefined;
    onretry(): void;
  }

  const { types, ticked, countFor, reasonFor, onretry }: Props = $props();
  const failed = $derived(types.filter((type) => countFor(type)?.failure));
  const doomed = $derived(failed.filter((type) => ticked.includes(type)));
  const skipped = $derived(
    types.filter(
      (type) =>
        reasonFor(type) && countFor(type)?.total !== 0 && !failed.includes(type) && !ticked.includes(type),
    ),
  );
</script>

{#if doomed.length > 0}
  <p class="note warn">The source did not answer a search for these ticked types: {doomed.join(', ')}.</p>
{/if}
{#if skipped.length > 0}
  <p class="hint">
    “Tick all” leaves to you: {skipped.map((type) => `${type}, which ${reasonFor(type)}`).join('; ')}.
  </p>
{/if}
{#if failed.length > 0}
  <details>
    <summary>Not counted ({failed.length})</summary>
    <div class="stack tight">
      <p class="hint">“Tick all” passes over the types that are forbidden or refused.</p>
      <ul class="hint">
        {#each failed as type (type)}<li>
            <strong>{type}</strong>
            {countFor(type)?.failure?.message}
          </li>{/each}
      </ul>
      <p><button type="button" class="small" onclick={onretry}>Count again</button></p>
    </div>
  </details>
{/if}
