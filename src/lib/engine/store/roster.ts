// A job's roster of patients. Its pages are rows among the outcomes, and so last and travel as those do.
import type { RosterEntry } from '../linkage/roster';
import { inParts } from '../plan/collections';
import { readRows, type Store } from './store';

const PATIENTS_PER_ROW = 200;

/** Takes the roster out of a plan that is about to be written, in the place of an earlier plan's. May be called again. */
export function adoptRoster(outer: Store, jobId: string): Promise<void> {
  return outer.write(async (store) => {
    const plan = await store.plans.get(jobId);
    const { roster } = (plan ?? {}) as { roster?: RosterEntry[] };
    if (!plan || !roster) return;
    const earlier: number[] = [];
    for await (const row of readRows(store.outcomes, { jobId }))
      if ('roster' in row) earlier.push(row.id ?? 0);
    await store.outcomes.delete(earlier);
    // An empty page tells a job without patients from one that kept no roster.
    for (const page of roster.length > 0 ? inParts(roster, PATIENTS_PER_ROW) : [[]])
      await store.outcomes.put({ jobId, items: [], ...{ roster: page } });
    await store.plans.put({ ...plan, ...{ roster: undefined } });
  });
}
