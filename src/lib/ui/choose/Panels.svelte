<script lang="ts">
  import BulkExport from './BulkExport.svelte';
  import type { PanelProps } from './catalogue';
  import Connected from './Connected.svelte';
  import PatientRecords from './PatientRecords.svelte';
  import SearchBuilder from './SearchBuilder.svelte';
  import WholeServer from './WholeServer.svelte';

  const PANELS = [
    { title: 'Build a search', Panel: SearchBuilder },
    { title: 'Patient records', Panel: PatientRecords },
    { title: 'Whole server', Panel: WholeServer },
    { title: 'Bulk export', Panel: BulkExport },
  ];

  const props: Omit<PanelProps, 'catalogue'> = $props();
  let open = $state.raw<(typeof PANELS)[number]>();

  /** Enter in a field would submit the form. */
  function keepEnter(section: HTMLElement): void {
    section.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && (event.target as Element).matches('input, select')) event.preventDefault();
    });
  }
</script>

<div class="row" role="group" aria-label="Ways to choose">
  {#each PANELS as panel (panel.title)}
    <button
      type="button"
      class="small"
      aria-expanded={open === panel}
      onclick={() => (open = open === panel ? undefined : panel)}
    >
      {panel.title}
    </button>
  {/each}
</div>
{#if open}
  <section class="choose stack" {@attach keepEnter}>
    <h2>{open.title}</h2>
    <Connected source={props.values.source}>
      {#snippet children(catalogue)}
        {#if open}<open.Panel {catalogue} {...props} />{/if}
      {/snippet}
    </Connected>
  </section>
{/if}

<style>
  .row {
    gap: 0.3rem;
    margin-top: -0.5rem;
  }

  button {
    padding-inline: 0.45rem;
    font-size: var(--size-small);
    font-weight: 400;
  }

  button[aria-expanded='true'] {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--card);
  }
</style>
