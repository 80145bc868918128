<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { deidentificationOf } from '$lib/engine/recipe/recipe';
  import type { MarkedText, MemberDetail } from '$lib/services/picture/picture';
  import Tick from '../leave-out/Tick.svelte';
  import { Ticks } from '../leave-out/ticks.svelte';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import TargetLink from '../parts/TargetLink.svelte';
  import { countOf } from '../words';

  const FIRST_LINKS = 5;

  const { job, type, toWrite, place }: { job: Job; type: string; toWrite: number; place: number } = $props();
  /** Each look reads all outcomes so far, so it is repeated only for each tenth of the type that is dealt with. */
  const tenths = $derived.by(() => {
    const { written = 0, failed = 0 } = job.tallyByType?.[type] ?? {};
    return Math.floor((10 * (written + failed)) / Math.max(toWrite, 1));
  });
  const ticks = new Ticks(() => job);
  const isDeidentified = $derived(deidentificationOf(job.recipe) !== undefined);
  const member = new Latest((engine) => engine.member(job.id, type, place), {
    inputs: () => [job.id, job.state, tenths, place],
  });
</script>

{#snippet side(title: string, { runs, isCut }: MarkedText, tone: string)}
  <div class="stack tight {tone}" role="group" aria-label={title}>
    <strong class="hint">{title}</strong>
    <div class="text">
      <Scroller height="22rem">
        <pre>{#each runs as { text, isChanged }, index (index)}{#if isChanged}<mark>{text}</mark
              >{:else}{text}{/if}{/each}</pre>
      </Scroller>
    </div>
    {#if isCut}<p class="hint">It is shortened here, and is copied whole.</p>{/if}
  </div>
{/snippet}

{#snippet rewritten(links: MemberDetail['links'], label: string)}
  <ul class="bare" aria-label={label}>
    {#each links as { from, to }, index (index)}
      <li>
        <code>{from}</code> <span class="hint">{to ? 'becomes' : 'is unlinked'}</span>
        <code>{to}</code>
      </li>
    {/each}
  </ul>
{/snippet}

{#if member.value}
  {@const { name, excludedAs, action, why, obstacle, outcome, links, before, after } = member.value}
  <div class="stack tight" aria-busy={member.isPending}>
    <div aria-live="polite">
      <p><strong>{name}</strong></p>
      <p>
        {why}
        {#if action === 'skip'}
          The target has it already, so it is not written.
        {:else if obstacle ?? outcome?.reason}
          <span class="toned warn">{obstacle ? `It is not written. ${obstacle}` : outcome?.reason}</span>
        {:else if outcome?.reference}
          It has arrived as <TargetLink target={job.target} reference={outcome.reference} />.
        {:else if action === 'update'}
          It replaces what the target holds.
        {/if}
      </p>
    </div>
    {#if ticks.areOffered}
      <label class="option tight">
        <Tick {ticks} item={excludedAs} {name} within={[type]} />
        Send {name}{type === 'Patient' ? ' and their record' : ''}
      </label>
    {/if}
    {#key name + why}
      {#if links.length > 0}{@render rewritten(links.slice(0, FIRST_LINKS), 'Its references')}{/if}
      {#if links.length > FIRST_LINKS}
        <details>
          <summary class="smaller">{countOf(links.length - FIRST_LINKS, 'more reference')}</summary>
          {@render rewritten(links.slice(FIRST_LINKS), 'Its further references')}
        </details>
      {/if}
      <div class="halves">
        {@render side(isDeidentified ? 'De-identified, before rewriting' : 'Before', before, 'warn')}
        {#if after}{@render side('After rewriting', after, 'good')}{/if}
      </div>
    {/key}
    <p class="hint">
      {#if isDeidentified}
        The source's ids on the first side are not sent.
      {:else}
        Shown without the source's version and time{job.recipe.transforms.length > 0
          ? ', and with your tag or shift'
          : ''}.
      {/if}
    </p>
  </div>
{:else if member.isPending || member.error}
  <Loading text="Reading it" error={member.error} />
{:else}
  <p class="hint">This browser no longer keeps its content.</p>
{/if}

<style>
  .halves {
    column-gap: var(--space-3);
  }

  .text {
    border-radius: var(--radius);
    background: var(--page);
  }

  pre {
    padding: var(--space-2) var(--space-3);
    font-size: 0.75rem;
    width: max-content;
    min-width: 100%;
  }

  mark {
    display: block;
    margin-inline: calc(-1 * var(--space-3));
    padding-inline: var(--space-3);
    background: color-mix(in srgb, var(--tone) 18%, var(--card));
    box-shadow: inset 3px 0 var(--tone);
    color: inherit;
  }
</style>
