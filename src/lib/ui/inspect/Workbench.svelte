<script lang="ts" generics="Content extends string | InputFile[]">
  import type { InputFile } from '$lib/engine/sources/source';
  import type { Release } from '$lib/fhir/resource';
  import type { Inspection } from '$lib/services/inspect';
  import type { Spot } from '$lib/services/json-spots';
  import { outcomeOf, type Outcome } from '../parts/calls.svelte';
  import { countOf, formatCount } from '../words';

  type Props = {
    content: Content;
    release: Release;
    inspect(content: Content, release: Release): Promise<Outcome<Inspection>>;
  };

  const TYPING_PAUSE_MS = 200;
  const LINE_PX = 20;
  const VISIBLE_LINES = 26;

  let { content = $bindable(), release, inspect }: Props = $props();
  let result = $state.raw<{ of: Content; inspection?: Inspection; error?: string }>();

  const text = $derived(typeof content === 'string' ? content : '');
  const isEmpty = $derived(typeof content === 'string' && content.trim() === '');
  const isCurrent = $derived(result?.of === content && (result.inspection?.release ?? release) === release);

  $effect(() => {
    if (isEmpty) return void (result = undefined);
    const [of, wanted]: [Content, Release] = [content, release];
    let isWanted = true;
    const timer = setTimeout(async () => {
      const { value, error } = await inspect(of, wanted);
      if (isWanted) result = { of, inspection: value, error };
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  });

  let field = $state<HTMLTextAreaElement>();
  let scrollTop = $state(0);

  const lineCount = $derived(text.split('\n').length);
  const markedLines = $derived(
    new Set(isCurrent ? result?.inspection?.problems.map(({ spot }) => spot?.line) : []),
  );
  // Only the lines in view are drawn, since a bundle has tens of thousands.
  const top = $derived(Math.floor(scrollTop / LINE_PX));
  const lines = $derived(
    Array.from({ length: Math.min(VISIBLE_LINES + 1, lineCount - top) }, (_, n) => top + n + 1),
  );

  async function indent(): Promise<void> {
    const before = text;
    const { value: indented = before } = await outcomeOf((engine) => engine.indent(before));
    if (content === before) content = indented as Content;
  }

  function verdictOf({ release, resources, errors, warnings }: Inspection): string {
    const found = errors === 0 ? 'No errors' : countOf(errors, 'error');
    const all = warnings > 0 ? `${found} and ${countOf(warnings, 'warning')}` : found;
    return resources > 0 ? `${all} in ${countOf(resources, 'resource')}, as FHIR ${release}` : all;
  }

  function show({ start, end, line }: Spot): void {
    if (!field) return;
    // A browser scrolls to the caret when the field gets the focus, but not to a selection.
    field.setSelectionRange(start, start);
    field.blur();
    field.focus();
    field.setSelectionRange(start, end);
    field.scrollTop = (line - VISIBLE_LINES / 2) * LINE_PX;
  }
</script>

<div class="halves" style:--least="24rem">
  {#if typeof content === 'string'}
    <div class="stack tight">
      <div class="row spread">
        <label for="json">Resource or bundle</label>
        <button
          disabled={!isCurrent || !result?.inspection?.resources || !result.inspection.isJson}
          onclick={indent}
        >
          Indent
        </button>
      </div>
      <div class="framed" style:--line-height="{LINE_PX}px" style:height="{VISIBLE_LINES * LINE_PX}px">
        <div class="lines" aria-hidden="true" style:top="{-(scrollTop % LINE_PX)}px">
          {#each lines as line (line)}<div class:marked={markedLines.has(line)}>
              <span class="block nowrap">{line}</span>
            </div>{/each}
        </div>
        <!-- A spelling service would be sent the patient's data. -->
        <textarea
          id="json"
          wrap="off"
          spellcheck="false"
          autocomplete="off"
          autocapitalize="off"
          placeholder={'{ "resourceType": "Patient" }'}
          bind:this={field}
          bind:value={content}
          onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}></textarea>
      </div>
    </div>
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

      <ol class="bare scrolls smaller" style:max-height="32rem" aria-label="Problems">
        {#each problems as problem (problem)}
          {@const { severity, path, message, where, spot } = problem}
          <li class={severity === 'warning' ? 'warn' : 'bad'}>
            {#if where && !spot}<p class="hint">{where}</p>{/if}
            <div class="row spread">
              <code class="grows">
                {#each path.split(/(?=\.)/) as step, index (index)}<wbr />{step}{/each}
              </code>
              {#if spot && field}
                <button onclick={() => show(spot)}>Line {formatCount(spot.line)}</button>
              {:else if spot}
                <span class="hint">Line {formatCount(spot.line)}</span>
              {/if}
            </div>
            <p>{severity === 'warning' ? 'Warning: ' : ''}{message}</p>
            {#if spot}
              {@const { before, marked, after } = spot.excerpt}
              <pre class="excerpt">{before}<mark>{marked}</mark>{after}</pre>
            {/if}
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
  [aria-busy='true'] {
    filter: grayscale(1);
  }

  li {
    margin-bottom: var(--space-3);
    padding-left: var(--space-3);
    border-left: 3px solid var(--tone);
  }

  code {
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
    color: var(--muted);
  }

  mark {
    background: color-mix(in srgb, var(--tone) 16%, var(--card));
    color: var(--text);
  }

  .framed {
    --gutter: 3.25rem;
    position: relative;
    overflow: hidden;
    font:
      0.8rem / var(--line-height) ui-monospace,
      monospace;
  }

  .framed:focus-within {
    outline: 2px solid var(--accent);
  }

  .lines {
    position: absolute;
    inset-inline: 0;
    color: var(--muted);
  }

  .lines span {
    width: calc(var(--gutter) - 0.6rem);
    text-align: right;
  }

  .marked {
    background: color-mix(in srgb, var(--bad) 14%, var(--card));
    color: var(--bad);
    font-weight: 700;
  }

  textarea {
    position: absolute;
    inset: 0 0 0 var(--gutter);
    width: calc(100% - var(--gutter));
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    color: inherit;
    resize: none;
  }
</style>
