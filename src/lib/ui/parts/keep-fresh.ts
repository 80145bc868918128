import { onMount } from 'svelte';

const REFRESH_MS = 1000;

/** For what a job, a restored backup or another tab may change. Call it while a component starts. */
export function keepFresh(refresh: () => Promise<void>): void {
  onMount(() => {
    void refresh();
    const timer = setInterval(refresh, REFRESH_MS);
    return () => clearInterval(timer);
  });
}
