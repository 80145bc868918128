// A large plan's check of the target is not repeated as the job starts, if the target's history shows no change.
import { RequestError } from '../../client/errors';
import { NeedsFullComparison, type TypeHistory } from '../../client/history';
import { countMatches } from '../../client/paging';
import type { CheckedTypes } from '../job/journal';
import type { Nodes } from '../plan/nodes';
import type { Run } from '../run/run';
import { markEach } from '../stage/watermarks';

/** Fewer copies are checked again about as quickly as their types are marked. */
export const LEAST_MARKED = 1000;

/** Called before the copies are checked. Gives nothing unless every type has a history and a count to go by. */
export async function markBeforeCheck(run: Run, nodes: Nodes): Promise<CheckedTypes | undefined> {
  const { job, target } = run;
  if (job.step === 'write' || job.reading?.kind === 'changes' || target.capabilities.lacksHistory)
    return undefined;
  const [types, checked]: [Set<string>, CheckedTypes] = [new Set(), {}];
  nodes.forEach(({ summary }) => types.add(summary.type));
  const isMarked = await holdsForEach(run, types, async (history, type) => {
    const mark = await history.mark();
    await history.requireIndexed();
    const resources = await countMatches(target, type);
    // A search does not count a late write to a resource that it has counted already.
    if (mark.count === undefined || mark.isBySearch || resources === undefined) return false;
    checked[type] = { mark, resources };
    return true;
  });
  return isMarked ? checked : undefined;
}

/** What is expunged leaves no entry in a history, so the resources are counted too. */
export function isAsChecked(run: Run, checked: CheckedTypes): Promise<boolean> {
  return holdsForEach(run, Object.keys(checked), async (history, type) => {
    const { mark = {}, resources } = checked[type] ?? {};
    // Without a budget, the first entry that may be new ends the reading.
    await history.readSince(mark, { budget: 0, take: () => undefined });
    return !(await history.hasMovedFrom(mark)) && (await countMatches(run.target, type)) === resources;
  });
}

async function holdsForEach(
  run: Run,
  types: Iterable<string>,
  holds: (history: TypeHistory, type: string) => Promise<boolean>,
): Promise<boolean> {
  try {
    await markEach(run, run.target, types, async (history, type) => {
      if (!(await holds(history, type)))
        throw new NeedsFullComparison(`The target's ${type} resources may have changed.`);
      return {};
    });
    return true;
  } catch (error) {
    if (error instanceof NeedsFullComparison || error instanceof RequestError) return false;
    throw error;
  }
}
