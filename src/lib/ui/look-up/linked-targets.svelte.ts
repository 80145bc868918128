import type { LinkedTarget } from '$lib/services/look-up/look-up';
import { callEngine } from '../bridge';
import { Refreshed } from '../parts/calls.svelte';

/** The targets that have linkage here, and the one that the user has chosen. Make it while a component starts. */
export class LinkedTargets {
  base = $state('');
  readonly list = new Refreshed<LinkedTarget[]>(async (earlier) => {
    const fresh = await callEngine((engine) => engine.linkedTargets());
    if (!fresh.some(({ base }) => base === this.base)) this.base = fresh[0]?.base ?? '';
    // What is unchanged keeps its identity, and so the answers under it.
    return fresh.map((one) => earlier?.find((old) => JSON.stringify(old) === JSON.stringify(one)) ?? one);
  }, 1000);
  readonly bases = $derived(this.list.value?.map(({ base }) => base) ?? []);
  readonly chosen = $derived(this.list.value?.find(({ base }) => base === this.base));
}
