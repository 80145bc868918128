<script lang="ts">
  import type { Job } from '$lib/engine/job/job';
  import { shiftOf, tagOf } from '$lib/engine/recipe/recipe';
  import { countOf, formatCount } from '../words';

  const { job }: { job: Job } = $props();

  const facts = $derived.by(() => {
    const { limit, exclude: excludedTypes, keepDocuments } = job.recipe.selection;
    const [idMode, tag, shift] = [job.recipe.options.ids, tagOf(job.recipe), shiftOf(job.recipe)];
    const keptTags = job.preview?.totals.update
      ? " Some servers, such as HAPI, keep a resource's earlier tags through an update."
      : '';
    return [
      limit !== undefined && ['Limit', `The first ${formatCount(limit)}, and what they refer to`],
      excludedTypes?.length && [
        'Excluded',
        excludedTypes.join(', '),
        'References to these types count as unresolved.',
      ],
      idMode !== 'assigned' && ['Ids', idMode === 'kept' ? "Kept: the source's own" : 'Derived'],
      keepDocuments && job.recipe.source.files && ['Bundles', 'Documents and messages are stored whole'],
      tag && ['Tag', tag.code, `of ${tag.system}, in place of any other of that system.${keptTags}`],
      shift && [
        'Dates',
        `Shifted ${countOf(Math.abs(shift.amount), shift.unit.slice(0, -1))} ${shift.amount < 0 ? 'back' : 'forward'}`,
        'Dates in narratives, other text and unknown elements stay as they are.',
      ],
    ].filter((fact) => Array.isArray(fact));
  });
</script>

{#if facts.length > 0}
  <dl class="facts">
    {#each facts as [name, value, hint] (name)}
      <dt>{name}</dt>
      <dd>{value} <span class="hint">{hint}</span></dd>
    {/each}
  </dl>
{/if}
