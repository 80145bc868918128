<script lang="ts">
  import { resolve } from '$app/paths';
  import { onMount } from 'svelte';
  import { messageOf } from '../../client/errors';
  import { pathOf } from '../../fhir/reference';
  import type { Job } from '../../store/records';
  import type { ListItem, ListKind } from '../../transfer/listing';
  import { callEngine } from '../../worker/bridge';
  import TargetAnswer from './TargetAnswer.svelte';
  import { formatCount } from '../words';

  interface Props {
    job: Job;
    kind: ListKind;
    title: string;
    total: number;
    isOpen: boolean;
    isProblem: boolean;
  }

  const FIRST_ITEMS = 50;
  const MORE_ITEMS = 500;

  const { job, kind, title, total, isOpen, isProblem }: Props = $props();
  let items = $state.raw<ListItem[]>([]);
  /** Whether the engine had fewer than were asked for. */
  let isAll = $state(false);
  let error = $state<string>();
  const longest = $derived(items.reduce((most, { subject }) => Math.max(most, subject.length), 0));

  async function load(count: number): Promise<void> {
    try {
      items = await callEngine((engine) => engine.list(job.id, kind, count));
      isAll = items.length < count;
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  onMount(() => void load(FIRST_ITEMS));
</script>

<details open={isOpen} class:problem={isProblem}>
  <summary>{title} ({formatCount(total)})</summary>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}
  <ul class:columns={items.every(({ detail }) => !detail)} style:--column="{longest + 2}ch">
    {#each items as item (item)}
      <li>
        {#if item.reference}
          <a href="{job.target}/{pathOf(item.reference)}" target="_blank" rel="external noreferrer">
            {item.subject}
          </a>
        {:else}
          <span class="subject">{item.subject}</span>
        {/if}
        {#if item.detail}<span class="hint" class:lines={kind.startsWith('invalid-')}>
            {item.detail}
          </span>{/if}
        {#if (kind === 'refused' || kind === 'incomplete') && job.leftovers === 'kept' && (item.node ?? 0) >= 0}
          <a href={resolve(`/inspect/?job=${job.id}&node=${item.node}`)} aria-label="Correct {item.subject}">
            Correct
          </a>
        {/if}
        {#if item.answer}<TargetAnswer answer={item.answer} />{/if}
      </li>
    {/each}
  </ul>
  {#if isAll && job.isNameless && items.length < total}
    <p class="hint">
      This browser no longer lists {items.length > 0 ? 'the rest' : 'them'}, so as to keep none of the
      source's ids.
    </p>
  {:else if items.length > 0 && items.length < total}
    <button onclick={() => load(items.length + MORE_ITEMS)}>Show more</button>
  {/if}
</details>

<style>
  .problem > summary {
    color: var(--warn);
  }

  .lines {
    display: block;
    margin-left: 1rem;
    white-space: pre-line;
  }

  ul {
    max-height: 17rem;
    margin: 0.4rem 0;
    padding: 0 0 0 1.1rem;
    overflow-y: auto;
    list-style: none;
  }

  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(var(--column), 100%), 1fr));
    column-gap: 1rem;
  }

  .subject {
    margin-right: 0.25rem;
  }
</style>
