<script lang="ts">
  import { shiftOf } from '$lib/engine/recipe/recipe';
  import type { Job } from '$lib/engine/job/job';
  import type { Preview } from '$lib/engine/plan/plan';
  import { countOf, formatCount } from '../words';

  const { job, preview }: { job: Job; preview: Preview } = $props();
  const { create, update, skip, conflict, hold } = $derived(preview.totals);
  const toWrite = $derived(create + update);
  const hosts = $derived.by(() => {
    const own = URL.canParse(job.target) ? new URL(job.target).host : undefined;
    const others = (preview.hosts ?? []).filter(([host]) => host !== own);
    return others.map(([host, links]) => `${formatCount(links)} to ${host}`);
  });
  const manner = $derived.by(() => {
    if (preview.files !== undefined) return `, in ${countOf(preview.files, 'file')}`;
    return job.guarantee?.kind === 'receipts' ? `, in ${countOf(preview.transactions, 'transaction')}` : '';
  });
</script>

<div>
  <p class="lead">
    {#if preview.types.length === 0}
      <strong>The source gave no resources, so there is nothing to write.</strong>
    {:else if toWrite === 0}
      <strong>There is nothing to write.</strong>
    {:else}
      <strong>{countOf(toWrite, 'resource')} to write</strong>{manner}.
      {#if job.recipe.options.provenance}A Provenance follows them.{/if}
    {/if}
    {#if hold > 0}
      <strong class="toned warn">{formatCount(hold)} {hold === 1 ? 'is' : 'are'} held back.</strong>
    {/if}
  </p>
  {#if update + skip + conflict > 0}
    <p>
      Against what the target has: {formatCount(create)} new, {formatCount(update)} changed,
      {formatCount(skip)} unchanged and {formatCount(conflict)} conflicting.
    </p>
  {/if}
  {#if hosts.length > 0}
    <p>Links that will still lead to another host: {hosts.join(', ')}.</p>
  {/if}
  <p class="hint">
    {#if job.recipe.source.files && job.collected > 0}
      {countOf(job.collected, 'resource')} read from the files, counting any repeats.
    {:else if !job.recipe.source.files && preview.types.length === 0}
      Check the search, and that your sign-in may see what it asks for.
    {/if}
    {#if preview.dates}
      The {shiftOf(job.recipe) ? 'shifted dates' : 'dates in the data'} run from {preview.dates.join(' to ')}.
    {/if}
  </p>
</div>
