<script lang="ts">
  import type { EntryTypes } from '$lib/fhir/model/check-values';
  import type { Release } from '$lib/fhir/resource';
  import type { Inspection } from '$lib/services/inspect';
  import { callEngine } from '../bridge';
  import { outcomeOf } from '../parts/calls.svelte';
  import { countOf, formatCount } from '../words';
  import JsonEditor from './JsonEditor.svelte';

  interface Props {
    content: string | File;
    release: Release;
    siblings?: EntryTypes;
  }

  const TYPING_PAUSE_MS = 200;

  let { content = $bindable(), release, siblings }: Props = $props();
  let editor = $state<JsonEditor>();
  let result = $state.raw<{ of: string | File; inspection?: Inspection; error?: string }>();

  const isEmpty = $derived(typeof content === 'string' && content.trim() === '');
  const isCurrent = $derived(result?.of === content && (result.inspection?.release ?? release) === release);
  const spots = $derived(
    isCurrent ? (result?.inspection?.problems ?? []).flatMap(({ spot }) => spot ?? []) : [],
  );

  $effect(() => {
    if (isEmpty) return void (result = undefined);
    const [of, wanted] = [content, release];
    let isWanted = true;
    const timer = setTimeout(async () => {
      const { value, error } = await outcomeOf(callEngine((engine) => engine.inspect(of, wanted, siblings)));
      if (isWanted) result = { of, inspection: value, error };
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  });

  async function indent(text: string): Promise<void> {
    const indented = await callEngine((engine) => engine.indent(text)).catch(() => text);
    if (content === text) content = indented;
  }

  function verdictOf({ release, resources, errors, warnings }: Inspection): string {
    return (
      (errors === 0 ? 'No errors' : countOf(errors, 'error')) +
      (warnings > 0 ? ` and ${countOf(warnings, 'warning')}` : '') +
      (resources > 0 ? ` in ${countOf(resources, 'resource')}, as FHIR ${release}` : '')
    );
  }
</script>

<div class="panes">
  {#if typeof content === 'string'}
    {@const text = content}
    <JsonEditor bind:this={editor} {text} {spots} onchange={(typed) => (content = typed)}>
      <button disabled={!isCurrent || !result?.inspection?.resources} onclick={() => indent(text)}>
        Indent
      </button>
    </JsonEditor>
  {/if}
  <div class="stack tight" aria-busy={!isEmpty && !isCurrent}>
    {#if result?.inspection}
      {@const { errors, warnings, problems } = result.inspection}
      <div>
        <p role="status" class="toned {errors > 0 ? 'bad' : warnings > 0 ? 'warn' : 'good'}">
          <strong>{verdictOf(result.inspection)}.</strong>
        </p>
        <p class="hint">Profiles and FHIRPath invariants are not checked.</p>
      </div>

      <ol class="bare" aria-label="Problems">
        {#each problems as problem (problem)}
          {@const { severity, path, message, spot } = problem}
          <li class={severity === 'warning' ? 'warn' : 'bad'}>
            <div class="row spread">
              <code>
                {#each path.split(/(?=\.)/) as step, index (index)}<wbr />{step}{/each}
              </code>
              {#if spot && editor}
                <button onclick={() => editor?.show(spot)}>Line {formatCount(spot.line)}</button>
              {:else if spot}
                <span class="hint">Line {formatCount(spot.line)}</span>
              {/if}
            </div>
            <p>{severity === 'warning' ? 'Warning: ' : ''}{message}</p>
            {#if spot}<pre>{spot.excerpt.before}<mark>{spot.excerpt.marked}</mark>{spot.excerpt
                  .after}</pre>{/if}
          </li>
        {/each}
      </ol>
      {#if problems.length < errors + warnings}
        <p class="hint">These are the first {formatCount(problems.length)}.</p>
      {/if}
    {:else if result?.error}
      <p class="alert" role="alert">{result.error}</p>
    {:else}
      <p class="hint">{isEmpty ? 'Problems show here as you type.' : 'Validating…'}</p>
    {/if}
  </div>
</div>

<style>
  .panes {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr));
    gap: 1rem 1.5rem;
  }

  [aria-busy='true'] {
    filter: grayscale(1);
  }

  ol {
    max-height: 32rem;
    overflow-y: auto;
  }

  li {
    margin-bottom: var(--space-3);
    padding-left: var(--space-3);
    border-left: 3px solid var(--tone);
    font-size: var(--size-hint);
  }

  code {
    flex: 1;
    font-weight: 700;
  }

  li button {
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
