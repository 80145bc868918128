// Which patients a job has sent, and which resources of each, for its disclosure record. The pages are rows in
// `outcomes`, so they are kept, backed up and forgotten with those.
import type { RosterEntry } from '../linkage/roster';
import { isUnchanged } from '../plan/roster';
import { readList } from './plan-lists';
import { readRows, type Store } from './store';

/** Takes the roster out of a plan that is about to be written, in the place of an earlier plan's. May be called again. */
export function adoptRoster(outer: Store, jobId: string): Promise<void> {
  return outer.writeWithStaging(async (store) => {
    for await (const [roster, key] of readList(store, jobId, 'roster')) {
      if (key[2] === 0) await dropRoster(store, jobId);
      // Each run of a sync would otherwise keep a list of all whom it has left as they were.
      if (key[2] === 0 || !roster.every(isUnchanged)) await store.outcomes.put({ jobId, items: [], roster });
      await store.typeIndex.delete([key]);
    }
  });
}

async function dropRoster(store: Store, jobId: string): Promise<void> {
  const pages: number[] = [];
  for await (const { id = 0, roster } of readRows(store.outcomes, { jobId })) if (roster) pages.push(id);
  await store.outcomes.delete(pages);
}

/** Undefined for a job that has not begun to write, or that an earlier release has planned. */
export async function loadRoster(store: Store, jobId: string): Promise<RosterEntry[] | undefined> {
  const pages: RosterEntry[][] = [];
  for await (const { roster } of readRows(store.outcomes, { jobId })) if (roster) pages.push(roster);
  return pages.length > 0 ? pages.flat() : undefined;
}
