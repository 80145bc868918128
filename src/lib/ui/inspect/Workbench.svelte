<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import type { EntryTypes } from '$lib/fhir/model/check-values';
  import type { Release } from '$lib/fhir/resource';
  import type { Inspection } from '$lib/services/inspect';
  import { callEngine } from '../bridge';
  import JsonEditor from './JsonEditor.svelte';
  import ProblemList from './ProblemList.svelte';

  interface Props {
    content: string | File;
    release: Release;
    siblings?: EntryTypes;
    onchange(text: string): void;
  }

  const TYPING_PAUSE_MS = 200;

  const { content, release, siblings, onchange }: Props = $props();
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
      const outcome = await callEngine((engine) => engine.inspect(of, wanted, siblings)).then(
        (inspection) => ({ inspection }),
        (cause: unknown) => ({ error: messageOf(cause) }),
      );
      if (isWanted) result = { of, ...outcome };
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  });

  async function indent(text: string): Promise<void> {
    const indented = await callEngine((engine) => engine.indent(text)).catch(() => text);
    if (content === text) onchange(indented);
  }
</script>

<div class="panes">
  {#if typeof content === 'string'}
    {@const text = content}
    <JsonEditor bind:this={editor} {text} {spots} {onchange}>
      <button disabled={!isCurrent || !result?.inspection?.resources} onclick={() => indent(text)}>
        Indent
      </button>
    </JsonEditor>
  {/if}
  <div class="result stack" aria-busy={!isEmpty && !isCurrent}>
    {#if result?.inspection}
      <ProblemList inspection={result.inspection} onshow={editor?.show} />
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

  .result {
    min-width: 0;
    gap: var(--space-2);
  }

  [aria-busy='true'] {
    filter: grayscale(1);
  }
</style>
