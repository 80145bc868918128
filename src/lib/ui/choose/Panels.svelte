<script lang="ts">
  import { keyring } from '$lib/auth/keyring.svelte';
  import { replacingDemo } from '../form/demo.svelte';
  import { Answer } from '../parts/calls.svelte';
  import { searchableTypes, type Catalogue, type PanelProps } from './catalogue';
  import Failure from './Failure.svelte';

  /** Loaded when opened, which keeps the first page small. Each replaces what it does not show of the demo's search. */
  const PANELS = [
    { title: 'Build a search', replaces: [], load: () => import('./SearchBuilder.svelte') },
    { title: 'Patient records', replaces: ['query', 'limit'], load: () => import('./PatientRecords.svelte') },
    { title: 'Whole server', replaces: ['limit'], load: () => import('./WholeServer.svelte') },
    { title: 'Bulk export', replaces: ['query', 'limit'], load: () => import('./BulkExport.svelte') },
  ] as const;
  const PANEL_FIELD = '.choose :is(input, select)';
  const OUTSIDE_INPUT = 'input:is([type=text], [type=password]):not(.choose *)';

  const props: Omit<PanelProps, 'catalogue'> = $props();
  let open = $state.raw<(typeof PANELS)[number]>();
  const isOpen = $derived(open !== undefined);
  /** Changes with the source alone, and not with the rest of the form. */
  const typed = $derived(props.values.source.trim());
  /** Half a URL may name somebody else's host, and half a password may lock an account. */
  let isTyping = $derived.by(() => {
    void [typed, keyring.revision, isOpen];
    return document.activeElement?.matches(OUTSIDE_INPUT) ?? false;
  });

  const answer = new Answer(
    () => (!isOpen || isTyping || typed === '' ? undefined : typed),
    async (engine, _id, url): Promise<Catalogue> => {
      const description = await engine.describeServer('source', url);
      const listed = searchableTypes(description);
      const types = listed.length > 0 ? listed : await engine.resourceTypes(description.capabilities.release);
      return { ...description, types };
    },
  );

  /** Enter in a field would submit the form. */
  function keepEnter(event: KeyboardEvent): void {
    if (event.key === 'Enter' && (event.target as Element).matches(PANEL_FIELD)) event.preventDefault();
  }

  function toggle(panel: typeof open): void {
    // What the source said may have changed while no panel was open.
    if (!open) answer.retry();
    open = open === panel ? undefined : panel;
  }

  function leave({ relatedTarget }: FocusEvent): void {
    const isPasswordNext = relatedTarget instanceof HTMLInputElement && relatedTarget.type === 'password';
    if (!isPasswordNext) isTyping = false;
  }
</script>

<svelte:document onfocusout={leave} onkeydown={keepEnter} />

<div class="row" role="group" aria-label="Ways to choose">
  {#each PANELS as panel (panel.title)}
    <button type="button" class="small" aria-expanded={open === panel} onclick={() => toggle(panel)}>
      {panel.title}
    </button>
  {/each}
</div>
{#if open}
  <section class="choose stack">
    <h2>{open.title}</h2>
    {#if answer.value}
      {#await open.load() then { default: Panel }}
        {#key answer.value.capabilities.base}<Panel
            catalogue={answer.value}
            {...props}
            {...replacingDemo(props, open.replaces)}
          />{/key}
      {:catch}
        <p class="alert" role="alert">
          This panel could not be loaded. Check the network, and reload the page.
        </p>
      {/await}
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
  </section>
{/if}

<style>
  .row {
    gap: 0.3rem;
    margin-top: -0.5rem;
  }

  button {
    padding-inline: 0.45rem;
    font-weight: 400;
  }

  button[aria-expanded='true'] {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--card);
  }
</style>
