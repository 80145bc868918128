<script lang="ts">
  import type { Inspection, Spot } from '$lib/services/inspect';
  import { countOf, formatCount } from '../words';

  const { inspection, onshow }: { inspection: Inspection; onshow?(spot: Spot): void } = $props();
  const { release, resources, errors, warnings, problems } = $derived(inspection);
  const verdict = $derived(
    (errors === 0 ? 'No errors' : countOf(errors, 'error')) +
      (warnings > 0 ? ` and ${countOf(warnings, 'warning')}` : '') +
      (resources > 0 ? ` in ${countOf(resources, 'resource')}, as FHIR ${release}` : ''),
  );
</script>

<div>
  <p role="status" class={errors > 0 ? 'error' : warnings > 0 ? 'warning' : 'good'}>
    <strong>{verdict}.</strong>
  </p>
  <p class="hint">Profiles and FHIRPath invariants are not checked.</p>
</div>

<ol aria-label="Problems">
  {#each problems as problem (problem)}
    {@const { severity, path, message, spot } = problem}
    <li class={severity}>
      <div class="row spread">
        <code>
          {#each path.split(/(?=\.)/) as step, index (index)}<wbr />{step}{/each}
        </code>
        {#if spot && onshow}
          <button onclick={() => onshow(spot)}>Line {formatCount(spot.line)}</button>
        {:else if spot}
          <span class="hint">Line {formatCount(spot.line)}</span>
        {/if}
      </div>
      <p>{severity === 'warning' ? 'Warning: ' : ''}{message}</p>
      {#if spot}<pre>{spot.excerpt.before}<mark>{spot.excerpt.marked}</mark>{spot.excerpt.after}</pre>{/if}
    </li>
  {/each}
</ol>
{#if problems.length < errors + warnings}
  <p class="hint">These are the first {formatCount(problems.length)}.</p>
{/if}

<style>
  .good {
    color: var(--good);
  }

  p.warning {
    color: var(--warn);
  }

  p.error {
    color: var(--bad);
  }

  ol {
    max-height: 32rem;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }

  li {
    --tone: var(--bad);
    margin-bottom: var(--space-3);
    padding-left: var(--space-3);
    border-left: 3px solid var(--tone);
    font-size: var(--size-hint);
  }

  li.warning {
    --tone: var(--warn);
  }

  code {
    flex: 1;
    font-weight: 700;
  }

  button {
    padding: 0.05rem 0.5rem;
    font-size: var(--size-small);
  }

  pre {
    margin: 0.25rem 0 0;
    padding: 0.25rem 0.5rem;
    border-radius: 4px;
    background: var(--page);
    color: var(--muted);
    font-size: var(--size-small);
    white-space: pre-wrap;
  }

  mark {
    background: color-mix(in srgb, var(--tone) 16%, var(--card));
    color: var(--text);
  }
</style>
