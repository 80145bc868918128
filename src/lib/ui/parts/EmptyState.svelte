<script lang="ts">
  import { resolve } from '$app/paths';

  const { title, hint }: { title: string; hint: string } = $props();
</script>

<div class="stack tight dashed">
  <p class="lead"><strong>{title}</strong></p>
  <p class="hint">{hint}</p>
  <a class="button" href={resolve('/')}>Set up a transfer</a>
</div>

<style>
  div {
    align-items: center;
    padding: 2.5rem var(--space-4);
    text-align: center;
  }

  a {
    margin-top: var(--space-2);
  }
</style>
