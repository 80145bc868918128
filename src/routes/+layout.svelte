<script lang="ts">
  import type { Snippet } from 'svelte';
  import { asset, resolve } from '$app/paths';
  import { page } from '$app/state';
  import { describeWork, isAtWork } from '$lib/ui/job/progress';
  import '$lib/ui/shell/app.css';
  import { tabWork } from '$lib/ui/shell/tab-work.svelte';

  const PAGES = [
    { id: '/', path: '/', title: 'New transfer' },
    { id: '/jobs', path: '/jobs/', title: 'Jobs' },
    { id: '/trace', path: '/trace/', title: 'Trace back' },
    { id: '/linkage', path: '/linkage/', title: 'Your data' },
    { id: '/inspect', path: '/inspect/', title: 'Inspect a file' },
  ] as const;

  const { children }: { children: Snippet } = $props();
  const { job } = $derived(tabWork);
  const isOnShow = $derived(
    ['/', '/send'].includes(page.route.id ?? '') && page.url.searchParams.get('job') === job?.id,
  );
</script>

<svelte:window onbeforeunload={(event) => job && event.preventDefault()} />

<header class="ruled">
  <nav class="column">
    <strong class="row tight"><img src={asset('/favicon.svg')} alt="" width="26" height="26" /> Ferry</strong>
    {#each PAGES as { id, path, title } (id)}
      <a href={resolve(path)} aria-current={page.route.id === id ? 'page' : undefined}>{title}</a>
    {/each}
  </nav>
</header>

<main class="column stack">
  <!-- By quarters, since a screen reader reads out each change. -->
  <p class="spoken" aria-live="polite" data-announcement>{job ? describeWork(job, 25) : ''}</p>

  {#if job && !isOnShow}
    <p class="note">
      {isAtWork(job)
        ? `A job is at work in this tab: ${describeWork(job)}.`
        : 'A zip is ready, and is lost if this tab closes.'}
      <a href={resolve(`/?job=${job.id}`)}>Show it</a>
    </p>
  {/if}
  {@render children()}
</main>

<footer class="column caption">
  Ferry runs in this tab, and data goes only to the servers that you name. FHIR® is the registered trademark
  of HL7.
</footer>

<style>
  .column {
    max-width: 74rem;
    margin: 0 auto;
    padding-inline: min(var(--space-4), 2vw);
  }

  header {
    background: var(--card);
  }

  /* On a phone the first links share the name's line, so two lines hold them all. */
  strong {
    margin-right: auto;
    padding-block: var(--space-2);
    font-size: var(--size-lead);
    font-weight: 700;
  }

  nav {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
  }

  nav a {
    padding: min(0.9rem, 2.5vw) min(var(--space-3), 2vw) min(0.75rem, 2vw);
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-weight: 500;
    text-decoration: none;
    outline-offset: -4px;
  }

  nav a:hover,
  nav a[aria-current] {
    color: var(--text);
  }

  nav a[aria-current] {
    border-color: var(--accent);
  }

  main {
    padding-block: var(--inset);
  }

  footer.column {
    padding-bottom: var(--space-5);
  }

  @media print {
    :global(:root:root) {
      --page: white;
      color-scheme: light;
    }

    header,
    footer {
      display: none;
    }

    main {
      display: block;
    }
  }
</style>
