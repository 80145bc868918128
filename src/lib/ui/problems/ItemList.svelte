<script lang="ts">
  import { resolve } from '$app/paths';
  import { canRetry, type Job } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import type { Cause, ListKind } from '$lib/engine/report/listing';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import Prose from '../parts/Prose.svelte';
  import TargetLink from '../parts/TargetLink.svelte';
  import TargetAnswer from './TargetAnswer.svelte';

  const FIRST_ITEMS = 50;
  const MORE_ITEMS = 500;

  const { job, kind, total, cause }: { job: Job; kind: ListKind; total: number; cause?: Cause } = $props();
  let count = $state(FIRST_ITEMS);
  const list = new Latest(
    (engine) =>
      cause ? engine.listOfCause(job.id, kind, cause.text, count) : engine.list(job.id, kind, count),
    { inputs: () => count },
  );
  const items = $derived(list.value ?? []);
  const longest = $derived(items.reduce((most, { subject }) => Math.max(most, subject.length), 0));
  /** A job that de-identifies erases even what the user has yet to act on. */
  const canList = $derived(
    deidentificationOf(job.recipe) && job.state !== 'done' && job.recipe.options.linkage,
  );
  const canCorrect = $derived((kind === 'refused' || kind === 'incomplete') && canRetry(job));
</script>

{#if !list.value}
  <Loading text="Listing them" error={list.error} />
{:else}
  <Scroller height="15rem">
    <ul
      class="bare smaller"
      class:columns={items.every(({ detail }) => !detail)}
      style:--column="{longest + 2}ch"
    >
      {#each items as { subject, detail, reference, answer, node = 0 }, index (index)}
        <li>
          {#if reference && reference !== job.target}
            <TargetLink target={job.target} {reference} text={subject} />
          {:else}
            <span class="subject">{subject}</span>
          {/if}
          {#if detail && kind.startsWith('invalid-')}<span class="hint lines">
              {detail}
            </span>{:else if detail}<span class="hint"><Prose text={detail} /></span>{/if}
          {#if canCorrect && node >= 0}
            <a href={resolve(`/inspect/?job=${job.id}&node=${node}`)}>
              Correct <span class="spoken">{subject}</span>
            </a>
          {/if}
          {#if answer}<TargetAnswer {answer} />{/if}
        </li>
      {/each}
    </ul>
  </Scroller>
  {#if !list.isPending && items.length < Math.min(count, total) && job.isNameless}
    <p class="hint">
      This browser no longer lists {items.length > 0 ? 'the rest' : 'them'}, so as to keep none of the
      source's ids.
      {#if canList}Run it again: that sends only what is missing, and names what still does not arrive.{/if}
    </p>
  {:else if items.length > 0 && items.length < total}
    <div><button class="small" onclick={() => (count = items.length + MORE_ITEMS)}>Show more</button></div>
  {/if}
{/if}

<style>
  ul {
    padding: 0.15rem;
  }

  li {
    padding-block: 0.1rem;
  }

  .lines {
    display: block;
    margin-left: var(--space-4);
    white-space: pre-line;
  }

  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(var(--column), 100%), 1fr));
    column-gap: var(--space-4);
  }

  .subject {
    margin-right: var(--space-1);
  }
</style>
