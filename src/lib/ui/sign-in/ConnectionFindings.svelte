<script lang="ts">
  import { BASES, labelOf, linesOf, titleOf, TOPICS, type ServerCheck } from '$lib/engine/job/server-check';
  import { BEYOND_TAB } from '$lib/hosts/browser/remedies';
  import ToCommand from '../job/ToCommand.svelte';
  import Prose from '../parts/Prose.svelte';

  const TONES = { works: 'good', partly: 'warn', fails: 'bad', unknown: 'plain' };
  /** A job runs without these. */
  const OPTIONAL = ['history', 'export', 'import'];

  const { result }: { result: ServerCheck } = $props();
  const lines = $derived(linesOf(result));
  /** The steps are the same for each such line, so only the first has them. */
  const handedOver = $derived(lines.find(({ isBeyondTab, otherRole }) => isBeyondTab && !otherRole));
  const error = $derived(`${result.role === 'source' ? result.findings.export.text : ''} ${BEYOND_TAB}`);
</script>

<p><strong>{titleOf(result)}</strong></p>
{#if result.permits}<p class="hint">{result.permits.join(' ')}</p>{/if}
<dl>
  {#each lines as line (line.topic)}
    {@const { topic, verdict, basis, text, remedy, otherRole } = line}
    {@const tone = otherRole
      ? 'aside'
      : verdict === 'fails' && OPTIONAL.includes(topic)
        ? 'warn'
        : TONES[verdict]}
    <div data-check={topic} data-verdict={verdict}>
      <dt>{TOPICS[topic]}</dt>
      <dd class="row tight">
        <span class="chip {tone}">{labelOf(line)}</span>
        <span class="caption">{BASES[basis]}{otherRole ? `; only for a ${otherRole}` : ''}</span>
      </dd>
      {#if text && !otherRole}<dd class="words"><Prose {text} /></dd>{/if}
      {#if remedy && !otherRole}<dd class="words"><strong>Remedy:</strong> <Prose text={remedy} /></dd>{/if}
      {#if line === handedOver}<dd class="steps"><ToCommand {error} /></dd>{/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    margin: var(--space-2) 0 0;
  }

  dl > div {
    display: grid;
    grid-template-columns: 5.5rem minmax(0, 1fr);
    align-items: baseline;
    gap: var(--space-1) var(--space-2);
    padding-block: var(--space-2);
    border-top: 1px solid var(--line);
  }

  dt {
    font-weight: 600;
  }

  dd {
    margin: 0;
  }

  .aside {
    --tone: var(--muted);
  }

  .words {
    grid-column: 2;
    overflow-wrap: anywhere;
  }

  .steps {
    grid-column: 1 / -1;
    margin-top: var(--space-2);
  }

  @media (width < 30rem) {
    .words {
      grid-column: 1 / -1;
    }
  }
</style>
