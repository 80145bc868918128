<script lang="ts">
  import type { StorageOverview } from '$lib/services/backup/service';
  import { countOf, formatSize } from '../words';
  import { askToPersist, measureSpace, type Space } from './persistence';

  const { overview }: { overview: StorageOverview } = $props();

  let space = $state.raw<Space>();
  let wasRefused = $state(false);

  $effect(() => {
    if (overview) void measureSpace().then((measured) => (space = measured));
  });

  async function ask(): Promise<void> {
    wasRefused = !(await askToPersist());
    space = await measureSpace();
  }
</script>

{#if space}
  <p>
    Space used: {space.used === undefined ? 'the browser does not tell' : formatSize(space.used)}.
    {#if !overview.fault}This browser has {countOf(overview.jobs, 'job')}.{/if}
  </p>
  {#if space.isPersistent}
    <p role="status">Storage is persistent: the browser keeps it until you clear this site's data.</p>
  {:else}
    <div class="row">
      <button onclick={ask}>Ask for persistent storage</button>
      <span class="hint" role="status">
        {wasRefused ? 'The browser declined, so keep a backup.' : 'Storage is not persistent.'}
        The browser may clear it when the disk is short of room or the site goes unused.
      </span>
    </div>
  {/if}
{/if}
