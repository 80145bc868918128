<script lang="ts">
  import type { JobProps } from '../job/job-watch.svelte';
  import { singleClick } from '../parts/browser';
  import CheckField from '../parts/CheckField.svelte';
  import JobList from '../problems/JobList.svelte';
  import { countOf, describeByType, sumByType } from '../words';

  const FEW = 10;

  const { watch, job }: JobProps = $props();
  const { doubled = [], matched = [] } = $derived({ ...job.preview });
  const { match, updateMatches = false } = $derived(watch.choices);
  const isPlanned = $derived(job.state === 'planned');
</script>

{#if match || matched.length > 0}
  <div class="panel stack tight" role="group" aria-label="Matches">
    <p>
      {#if matched.length > 0}
        <strong>The target's own will stand for {countOf(sumByType(matched), 'resource')}:</strong>
        {describeByType(matched)}. What refers to them is attached there. An undo or a sync never deletes
        them.
      {:else}
        <strong>What the target has already is used.</strong>
        {#if isPlanned}This preview has no new match.{/if}
      {/if}
    </p>
    {#if isPlanned}<JobList {job} kind="matched" mostOpen={0} />{/if}
    <CheckField
      label="Update matches with the source's content"
      hint="That overwrites what the target holds in them. Otherwise they are left as they are."
      value={updateMatches}
      onchange={(updateMatches) => watch.decide({ updateMatches })}
    />
    {#if match}
      <div class="row">
        <button
          class="small"
          onclick={singleClick(() => watch.decide({ match: undefined, updateMatches: undefined }))}
        >
          Create copies instead
        </button>
        <span class="hint">What an earlier job has matched stays matched.</span>
      </div>
    {/if}
  </div>
{/if}
{#if doubled.length > 0 && isPlanned}
  <div class="note warn stack tight" role="alert">
    <p>
      <strong>The target already has {countOf(sumByType(doubled), 'resource')} that would be doubled:</strong>
      {describeByType(doubled)}.
    </p>
    <JobList {job} kind="doubled" mostOpen={FEW} />
    {#if !match && !job.recipe.selection.shard}
      <div class="row">
        <button class="primary" onclick={singleClick(() => watch.decide({ match: true }))}>
          Use the target's own
        </button>
        <span class="hint">They are left as they are, and what refers to them is attached to them.</span>
      </div>
    {/if}
  </div>
{/if}
