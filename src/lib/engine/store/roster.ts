// A job's roster of patients. Its pages are rows among the outcomes, and so last and travel as those do.
import type { RosterEntry } from '../linkage/roster';
import { inParts } from '../plan/collections';
import { readRows, type Store } from './store';

const PATIENTS_PER_ROW = 200;

/** Takes the roster out of a plan that is about to be written, in the place of an earlier plan's. May be called again. */
export function adoptRoster(outer: Store, jobId: string): Promise<void> {
  return outer.write(async (store) => {
    const plan = await store.plans.get(jobId);
    if (!plan?.roster) return;
    const earlier: number[] = [];
    for await (const { id = 0, roster } of readRows(store.outcomes, { jobId })) if (roster) earlier.push(id);
    await store.outcomes.delete(earlier);
    // An empty page tells a job without patients from one that kept no roster.
    for (const roster of plan.roster.length > 0 ? inParts(plan.roster, PATIENTS_PER_ROW) : [[]])
      await store.outcomes.put({ jobId, items: [], roster });
    await store.plans.put({ ...plan, roster: undefined });
  });
}

/** Undefined for a job that has not begun to write, or that an earlier release has planned. */
export async function loadRoster(store: Store, jobId: string): Promise<RosterEntry[] | undefined> {
  const pages: RosterEntry[][] = [];
  for await (const { roster } of readRows(store.outcomes, { jobId })) if (roster) pages.push(roster);
  return pages.length > 0 ? pages.flat() : undefined;
}
