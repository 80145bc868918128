<script lang="ts">
  import type { Guarantee, MethodKind } from '$lib/engine/job/facts';
  import type { IdMode } from '$lib/engine/recipe/recipe';

  const PROMISES: Record<MethodKind | 'kept', { title: string; how: string }> = {
    receipts: {
      title: 'Exactly once, under ids that the target assigns.',
      how: 'For that, Ferry keeps a few receipts on the target: Basic resources with no patient content, deleted when the job ends.',
    },
    derived: {
      title: 'Exactly once, under derived ids.',
      how: 'Each resource gets a UUID that is derived from it, so a repeated request lands on the same copy.',
    },
    'send-once': {
      title: 'Sent once, with no promise of exactly once.',
      how: 'What gets no clear answer is listed as unknown and left to you. If a connection drops, the browser may repeat a request by itself and make a second copy.',
    },
    kept: {
      title: "Exactly once, under the source's ids.",
      how: 'Each id is read before it is written, and what the target holds there is overwritten only if you say so.',
    },
  };
  const CHECK = 'Ferry checks this with a scratch resource before it sends patient data';

  const { guarantee, idMode }: { guarantee: Guarantee; idMode: IdMode } = $props();
  const { kind, cause, basis } = $derived(guarantee);
  const promise = $derived(PROMISES[idMode === 'kept' ? idMode : kind]);

  const check = $derived.by(() => {
    if (basis === 'checked') return '';
    if (basis === 'remembered') return 'An earlier job found this, and Ferry checks it again at the start.';
    if (idMode !== 'assigned') return `${CHECK}, and stops if the target refuses such ids.`;
    if (kind === 'send-once') return `${CHECK}, and writes exactly once if the target can after all.`;
    return `${CHECK}. If the target cannot do it, Ferry ${kind === 'receipts' ? 'uses derived ids, or else ' : ''}sends each resource once and lists what stays unknown.`;
  });
</script>

<div data-guarantee={kind}>
  <p>
    <strong class="toned {kind === 'send-once' ? 'warn' : 'good'}">{promise.title}</strong>
    {#if basis === 'claimed'}Not checked yet.{/if}
  </p>
  <p class="hint">{promise.how} {check}</p>
  {#if cause}<p class="hint">Why, on this target: {cause}</p>{/if}
</div>
