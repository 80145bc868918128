// What a sync that deletes need not search for referrers: its recipe's own writes, whose links the record knows.
import { RequestError } from '../../client/errors';
import { NeedsFullComparison } from '../../client/history';
import { hasProblems } from '../job/job';
import type { EarlierCopy } from '../plan/decide';
import { isNode } from '../plan/nodes';
import { addressOfLink } from '../run/outcomes';
import type { Run } from '../run/run';
import { countOwnWrites, followTarget, markEach } from '../stage/marks';
import { findLinkage } from '../store/linkage';
import { findOwnRecord } from '../store/selections';
import type { Matching } from './matcher';
import { findAttached } from './members';

export interface OwnWrites {
  /** By type, the time from which others may have written, or Infinity. Other types have to be searched as ever. */
  othersFrom: Map<string, number>;
  /** The recipe's copies of what is no longer selected. The record does not know their links. */
  departed: string[];
}

/** `since` is the target's time before which nothing can refer to what is to go. */
export async function findOwnWrites(run: Run, since: number): Promise<OwnWrites | undefined> {
  const { store, job } = run;
  const record = await findOwnRecord(store, job);
  const marks = record?.marks;
  // A copy whose update has failed still has its old links.
  if (!record || !marks?.made || marks.hasOtherLinks || hasProblems(job)) return undefined;
  const covered = Object.entries(marks.target).filter(([, { own }]) => own && own.after < since);
  const othersFrom = new Map<string, number>();
  try {
    const written = await countOwnWrites(run, marks.target);
    const own = new Map(covered.map(([type]) => [type, written.get(type) ?? 0]));
    const now = await followTarget(run, record, marks, own);
    // A search does not count a late write to a resource that it has counted already.
    const counted = covered.filter(([type, before]) => !before.isBySearch && !now[type]?.isBySearch);
    await markEach(
      run,
      run.target,
      counted.map(([type]) => type),
      async (history, type) => {
        const until = now[type]?.own?.until;
        if (until !== undefined) await history.requireIndexed();
        othersFrom.set(type, until ?? Infinity);
        return {};
      },
    );
  } catch (error) {
    if (error instanceof NeedsFullComparison || error instanceof RequestError) return undefined;
    throw error;
  }
  const { rows } = await findLinkage(store, job.target, marks.made.departed);
  return { othersFrom, departed: [...rows.values()].flatMap((row) => (row.isUndone ? [] : row.reference)) };
}

/** Whether the plan leaves anything that the recipe has written with links that its record will not have. */
export async function hasOtherLinks(run: Run, matching: Matching): Promise<boolean> {
  const { nodes, disputes, overwrites, keptLinks, recipeKey } = matching;
  if (disputes.size + overwrites.size + keptLinks.size > 0) return true;
  // What is only referred to now may have been a member, and its copy keeps its links.
  if (run.job.reading?.kind === 'changes' && (await findAttached(run, matching)).size > 0) return true;
  const isUnusual = (node: number, copy: EarlierCopy): boolean | undefined => {
    if (copy.isMatch) return !copy.isLeftAlone;
    if (copy.isLeftAlone || copy.isCorrected || copy.isNewer || copy.isDeferred) return true;
    // Once it has left the selection, another recipe's copy is not among the departed.
    return copy.madeBy !== recipeKey && (copy.isChangedAtSource || !matching.pointsAlike(node, copy));
  };
  for (const [node, copy] of matching.copies()) if (isUnusual(node, copy)) return true;
  // A link that is left as the source has it may name something on the target.
  for (let node = 0; node < nodes.length; node++) {
    const { summary, targets } = nodes.at(node);
    for (const [place, to] of targets.entries()) {
      const link = !isNode(to) && matching.destinationOf(node, to) === undefined && summary.links[place];
      if (link && addressOfLink(run.target.capabilities, link)) return true;
    }
  }
  return false;
}
