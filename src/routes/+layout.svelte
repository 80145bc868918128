<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import '$lib/ui/shell/app.css';
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<header class="row spread">
  <strong>Ferry</strong>
  <nav class="row">
    <a href={resolve('/')} aria-current={page.route.id === '/' ? 'page' : undefined}>New transfer</a>
    <a href={resolve('/jobs/')} aria-current={page.route.id === '/jobs' ? 'page' : undefined}>Jobs</a>
    <a href={resolve('/linkage/')} aria-current={page.route.id === '/linkage' ? 'page' : undefined}>
      Linkage
    </a>
    <a href={resolve('/inspect/')} aria-current={page.route.id === '/inspect' ? 'page' : undefined}>
      Inspect
    </a>
  </nav>
</header>

<main class="stack">{@render children()}</main>

<style>
  header,
  main {
    max-width: 62rem;
    margin: 0 auto;
    padding: 1rem;
  }

  main {
    padding-top: 0;
  }

  strong {
    color: var(--accent);
    font-size: 1.3rem;
  }

  nav {
    gap: 0.25rem 1.5rem;
  }

  a[aria-current] {
    color: inherit;
    text-decoration: none;
  }
</style>
