<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Spot } from '$lib/services/inspect';

  interface Props {
    text: string;
    spots: Spot[];
    onchange(text: string): void;
    /** Buttons beside the label. */
    children: Snippet;
  }

  const LINE_PX = 20;
  const VISIBLE_LINES = 26;

  const { text, spots, onchange, children }: Props = $props();
  let field: HTMLTextAreaElement;
  let scrollTop = $state(0);

  const lineCount = $derived(text.split('\n').length);
  const marked = $derived(new Set(spots.map(({ line }) => line)));
  // Only the lines in view are drawn, since a bundle has tens of thousands.
  const lines = $derived(
    Array.from(
      { length: VISIBLE_LINES + 1 },
      (_, index) => Math.floor(scrollTop / LINE_PX) + index + 1,
    ).filter((line) => line <= lineCount),
  );

  export function show({ start, end, line }: Spot): void {
    // A browser scrolls to the caret when the field gets the focus, but not to a selection.
    field.setSelectionRange(start, start);
    field.blur();
    field.focus();
    field.setSelectionRange(start, end);
    field.scrollTop = (line - VISIBLE_LINES / 2) * LINE_PX;
  }
</script>

<div class="stack tight">
  <div class="row spread">
    <label for="json">Resource or bundle</label>
    {@render children()}
  </div>
  <div class="framed" style:--line-height="{LINE_PX}px" style:height="{VISIBLE_LINES * LINE_PX}px">
    <div class="lines" aria-hidden="true" style:top="{-(scrollTop % LINE_PX)}px">
      {#each lines as line (line)}<div class:marked={marked.has(line)}><span>{line}</span></div>{/each}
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
      bind:value={() => text, onchange}
      onscroll={() => (scrollTop = field.scrollTop)}></textarea>
  </div>
</div>

<style>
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

  span {
    display: block;
    width: calc(var(--gutter) - 0.6rem);
    text-align: right;
    white-space: nowrap;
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
