<script lang="ts">
  import type { Capabilities } from '../../client/server';
  import type { Job } from '../../store/records';
  import { countOf, describeSource, describeTarget, formatCount } from '../words';

  const { job }: { job: Job } = $props();
  const { idMode, keepsDocumentsWhole, tag, shift } = $derived(job.options);
</script>

{#snippet about(server: Pick<Capabilities, 'software' | 'release'> | undefined)}
  {#if server}<span class="hint">
      {[server.software, `FHIR ${server.release}`].filter(Boolean).join(', ')}
    </span>{/if}
{/snippet}

<dl>
  <dt>Source</dt>
  <dd>
    {describeSource(job.source)}
    {@render about(job.servers?.source)}
    {#if job.source.kind === 'server'}<code>{job.source.query}</code>{/if}
  </dd>
  {#if job.options.limit !== undefined}
    <dt>Limit</dt>
    <dd>The first {formatCount(job.options.limit)}, and what they refer to</dd>
  {/if}
  {#if job.options.excludedTypes?.length}
    <dt>Excluded</dt>
    <dd>
      {job.options.excludedTypes.join(', ')}
      <span class="hint">References to these types count as unresolved.</span>
    </dd>
  {/if}
  <dt>Target</dt>
  <dd>{describeTarget(job)} {@render about(job.servers?.target ?? job.download)}</dd>
  {#if idMode !== 'assigned'}
    <dt>Ids</dt>
    <dd>{idMode === 'kept' ? "Kept: the source's own" : 'Derived'}</dd>
  {/if}
  {#if keepsDocumentsWhole && job.source.kind === 'files'}
    <dt>Bundles</dt>
    <dd>Documents and messages are stored whole</dd>
  {/if}
  {#if tag}
    <dt>Tag</dt>
    <dd>
      {tag.code}
      <span class="hint">
        of {tag.system}, in place of any other of that system.
        {#if job.preview?.totals.update}
          Some servers, such as HAPI, keep a resource's earlier tags through an update.
        {/if}
      </span>
    </dd>
  {/if}
  {#if shift}
    <dt>Dates</dt>
    <dd>
      Shifted {countOf(Math.abs(shift.amount), shift.unit.slice(0, -1))}
      {shift.amount < 0 ? 'back' : 'forward'}
      <span class="hint">Dates in narratives, other text and unknown elements stay as they are.</span>
    </dd>
  {/if}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 0.25rem 1rem;
    margin: 0;
  }

  dt {
    color: var(--muted);
  }

  dd {
    margin: 0;
  }

  code {
    display: block;
    max-height: 6rem;
    overflow-y: auto;
    white-space: pre-line;
  }
</style>
