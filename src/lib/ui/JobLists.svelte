<script lang="ts">
  import type { Job } from '../store/records';
  import type { ListKind } from '../transfer/listing';
  import ItemList from './ItemList.svelte';

  const GROUPS = {
    problems: {
      unreadable: 'Could not be read',
      warning: 'Warnings',
      unknown: 'Outcome unknown',
      refused: 'Refused by the target',
      unsent: 'Not sent',
      incomplete: 'Written without some links',
      conflict: 'Conflicts',
      missing: 'Missing',
      'held-back': 'Held back',
      unlinked: 'Unlinked',
    },
    details: {
      attached: 'Found on the target',
      'pulled-in': 'Pulled in because something refers to it',
      cycle: 'Cycles',
      copies: 'Repeated in the input',
      notice: 'Notices',
    },
    written: { created: 'Created', updated: 'Updated' },
  } satisfies Record<string, Partial<Record<ListKind, string>>>;

  const { job, group }: { job: Job; group: keyof typeof GROUPS } = $props();

  const lists = $derived(
    (Object.entries(GROUPS[group]) as Array<[ListKind, string]>)
      .map(([kind, title]) => ({
        kind,
        title,
        total: countIn(job.findings, kind) + countIn(job.tally, kind),
      }))
      .filter(({ total }) => total > 0),
  );

  function countIn(counts: Partial<Record<ListKind, number>>, kind: ListKind): number {
    return counts[kind] ?? 0;
  }
</script>

{#each lists as { kind, title, total } (`${job.id} ${kind} ${total}`)}
  <ItemList {job} {kind} {title} {total} isOpen={group !== 'details'} isProblem={group === 'problems'} />
{/each}
