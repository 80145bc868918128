<script lang="ts">
  import type { Snippet } from 'svelte';
  import { keyring } from '$lib/auth/keyring.svelte';
  import { Answer } from '../parts/calls.svelte';
  import { searchableTypes, type Catalogue } from './catalogue';
  import Failure from './Failure.svelte';

  const OUTSIDE_INPUT = 'input:is([type=text], [type=password]):not(.choose *)';

  const { source, children }: { source: string; children: Snippet<[Catalogue]> } = $props();
  /** Changes with the source alone, and not with the rest of the form. */
  const typed = $derived(source.trim());
  /** Half a URL may name somebody else's host, and half a password may lock an account. */
  let isTyping = $derived.by(() => {
    void [typed, keyring.revision];
    return document.activeElement?.matches(OUTSIDE_INPUT) ?? false;
  });

  const answer = new Answer(
    () => (isTyping || typed === '' ? undefined : typed),
    async (engine, _id, url): Promise<Catalogue> => {
      const description = await engine.describeServer('source', url);
      const listed = searchableTypes(description);
      const types = listed.length > 0 ? listed : await engine.resourceTypes(description.capabilities.release);
      return { ...description, types };
    },
  );

  function leave({ relatedTarget }: FocusEvent): void {
    const isPasswordNext = relatedTarget instanceof HTMLInputElement && relatedTarget.type === 'password';
    if (!isPasswordNext) isTyping = false;
  }
</script>

<svelte:document onfocusout={leave} />

{#if answer.value}
  {#key answer.value.capabilities.base}{@render children(answer.value)}{/key}
{:else if answer.error}
  <Failure {answer} />
{:else}
  <p class="hint" role="status">
    {#if answer.isPending}
      Asking the source what it offers…
    {:else}
      Enter the source's URL above. The source is asked once you leave the field that you are typing in.
    {/if}
  </p>
{/if}
