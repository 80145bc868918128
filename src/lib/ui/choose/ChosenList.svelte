<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Capabilities } from '$lib/client/server';
  import { Answer, TYPING_MS } from '../parts/calls.svelte';
  import { formatCount } from '../words';
  import Failure from './Failure.svelte';
  import SummaryList from './SummaryList.svelte';

  type Props = { capabilities: Capabilities; addresses: string[]; action?: Snippet<[string]> };

  const MAX_ROWS = 100;

  const { capabilities, addresses, action }: Props = $props();
  const shown = $derived(addresses.slice(-MAX_ROWS));
  const answer = new Answer(
    () => ({ shown, capabilities }),
    (engine, id, { shown, capabilities }) => engine.summariseEach({ id, capabilities }, shown),
    TYPING_MS,
  );
  const rows = $derived(
    shown.map((address) => {
      const read = answer.latest?.get(address);
      return typeof read === 'object' ? read : { address, title: '', details: [], problem: read };
    }),
  );
</script>

<SummaryList label="Chosen" {rows} {action} />
{#if addresses.length > shown.length}
  <p class="hint">
    These are the last {MAX_ROWS}. All {formatCount(addresses.length)} are in the field above.
  </p>
{/if}
<Failure {answer} />
