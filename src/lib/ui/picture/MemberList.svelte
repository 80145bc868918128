<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import type { Action } from '$lib/engine/plan/decide';
  import { moveFocus } from '../parts/browser';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import Pager from '../parts/Pager.svelte';
  import TargetLink from '../parts/TargetLink.svelte';

  /** `selected` is a place within the type. */
  type Props = { job: Job; type: string; total: number; selected?: number; onselect?(place: number): void };

  const PAGE = 50;
  const UNUSUAL: Partial<Record<Action, [label: string, tone: string]>> = {
    update: ['update', 'plain'],
    skip: ['unchanged', 'good'],
    conflict: ['in conflict', 'bad'],
    hold: ['held back', 'warn'],
  };

  const { job, type, total, selected, onselect }: Props = $props();
  let start = $state(0);
  // A retry adds to what has arrived.
  const page = new Latest(
    async (engine) => ({ first: start, members: await engine.members(job.id, type, start, PAGE) }),
    { inputs: () => [job.id, job.state, total, start] },
  );
</script>

<div class="stack tight">
  {#if !page.value}
    <Loading text="Listing them" error={page.error} />
  {:else if page.value.members.length === 0}
    <p class="hint">Those that arrived without some links are listed among the problems.</p>
  {:else}
    {@const { first, members } = page.value}
    {@const tabStop = selected !== undefined && members[selected - first] ? selected : first}
    {#key first}
      <div
        class="members framed scrolls"
        role={onselect ? 'toolbar' : 'group'}
        aria-orientation={onselect && 'vertical'}
        aria-label="Resources of the type"
        onkeydown={onselect && moveFocus}
      >
        {#each members as member, index (index)}
          {#if 'reference' in member}
            <TargetLink target={job.target} reference={member.reference} />
          {:else}
            {@const [label, tone] = UNUSUAL[member.action] ?? []}
            <button
              aria-pressed={first + index === selected}
              tabindex={first + index === tabStop ? 0 : -1}
              onclick={() => onselect?.(first + index)}
            >
              <span class="name grows">
                {#if member.title}<span class="block clipped">{member.title}</span>{/if}
                <span class="block clipped" class:second={member.title}>{member.name}</span>
              </span>
              {#if label}<span class="toned {tone}">{label}</span>{/if}
            </button>
          {/if}
        {/each}
      </div>
    {/key}
  {/if}
  <Pager bind:start size={PAGE} {total} />
</div>

<style>
  .members {
    max-height: min(30rem, 55vh);
    font-size: var(--size-small);
  }

  .members > :global(*) {
    display: flex;
    gap: var(--space-2);
    width: 100%;
    padding: 0.3rem var(--space-2);
    border: 0;
    border-radius: 0;
    font-weight: 400;
    white-space: nowrap;
    outline-offset: -2px;
  }

  .members button {
    color: inherit;
  }

  .members button:is(:hover, [aria-pressed='true']) {
    background: color-mix(in srgb, var(--accent) 10%, var(--card));
  }

  .members [aria-pressed='true'] {
    box-shadow: inset 3px 0 var(--accent);
  }

  .name {
    min-width: 0;
    text-align: left;
  }

  .second {
    color: var(--muted);
    font-size: 0.75rem;
  }
</style>
