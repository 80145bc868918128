import type { PlanEntry } from '../../plan/plan';
import type { Run } from '../../run/run';
import { loadPlan, loadTransaction } from '../../store/staged';

/** Enough for a few reads at once, and little enough to hold with its content. */
const GROUP = { entries: 300, bytes: 8_000_000 };

export interface Group {
  entries: PlanEntry[];
  /** How many of the plan's transactions this group and those before it cover. */
  covered: number;
}

/** Walks the plan in its order, in groups of whole transactions, so that it is never in memory at once. */
export async function* groupsOf(
  run: Run,
  keeps: (entry: PlanEntry, transaction: number) => boolean,
  first = 0,
): AsyncGenerator<Group> {
  const { store, job } = run;
  const { length } = (await loadPlan(store, job.id)).needs;
  let [entries, bytes]: [PlanEntry[], number] = [[], 0];
  for (let index = first; index < length; index++) {
    run.signal.throwIfAborted();
    for (const entry of await loadTransaction(store, job.id, index)) {
      if (!keeps(entry, index)) continue;
      entries.push(entry);
      bytes += entry.bytes;
    }
    if (entries.length < GROUP.entries && bytes < GROUP.bytes) continue;
    yield { entries, covered: index + 1 };
    [entries, bytes] = [[], 0];
  }
  if (entries.length > 0) yield { entries, covered: length };
}

/** A node to be created that an entry refers to, with the source's text for it. */
export interface Referent {
  node: number;
  text: string;
}

export function referentsOf({ links }: PlanEntry): Referent[] {
  return links.flatMap(({ to, text }) => (typeof to === 'number' ? { node: to, text } : []));
}
