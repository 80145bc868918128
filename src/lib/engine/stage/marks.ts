// Where the two servers' histories stood when a recipe's selection was in step, and what voids that.
import { NeedsFullComparison, TypeHistory, type HistoryMark } from '../../client/history';
import type { FhirServer } from '../../client/server';
import { typeIn } from '../../fhir/reference';
import { increment, inParts } from '../plan/collections';
import type { Run } from '../run/run';
import { readOutcomes } from '../store/journal';
import { linkageSince, readChunksWith } from '../store/linkage';
import { memberKeyOf, type Marks } from '../store/selections';
import { listWithdrawals } from '../store/withdrawals';

/** By type. */
type HistoryMarks = Record<string, HistoryMark>;
type KeyTest = (key: string) => boolean;

const TYPES_AT_ONCE = 4;
const LEAST_BUDGET = 1000;

/** A keyed hash of all that bears on a run's outcome, beside the servers' content. */
export async function termsOf(run: Run): Promise<string> {
  const { store, job } = run;
  const { source, selection, transforms, target, options } = job.recipe;
  const idle = { sync: false, full: false, maxDeletePercent: 0, referrerSearch: '' };
  const settings = [source, selection, target, { ...options, ...idle }].map((part) =>
    Object.entries(part)
      .filter(([, value]) => value && JSON.stringify(value) !== '[]')
      .sort(),
  );
  const withdrawn = (await listWithdrawals(store, job.target)).map(({ hash, at }) => [hash, at]);
  return (await run.hash())(JSON.stringify([settings, transforms, job.sourceScopes, withdrawn]));
}

/** Gives the mark that `work` makes for each type. */
export async function markEach(
  run: Run,
  server: FhirServer,
  types: Iterable<string>,
  work: (history: TypeHistory, type: string) => Promise<HistoryMark>,
): Promise<HistoryMarks> {
  const [hash, marks]: [(text: string) => string, HistoryMarks] = [await run.hash(), {}];
  for (const part of inParts([...new Set(types)], TYPES_AT_ONCE)) {
    const results = await Promise.allSettled(
      part.map(async (type) => (marks[type] = await work(new TypeHistory(server, type, hash), type))),
    );
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }
  return marks;
}

/** How many entries of a history are worth reading, in place of a selection of this size. */
export function budgetFor(members: number): number {
  return Math.max(LEAST_BUDGET, members);
}

/** Follows the target's history, and stops at the deletion of a member's copy. An edit there changes nothing for a run. */
export async function followTarget(
  run: Run,
  before: HistoryMarks,
  { isMember, budget, own }: { isMember: KeyTest; budget: number; own?: Map<string, number> },
): Promise<HistoryMarks> {
  const deleted = new Set<string>();
  const marks = await markEach(run, run.target, own?.keys() ?? Object.keys(before), (history, type) =>
    history.readSince(before[type] ?? {}, {
      budget,
      own: own?.get(type),
      take: ({ address, resource }) => void (resource || deleted.add(address)),
    }),
  );
  /** By member, whether its latest copy among these was deleted. */
  const lost = new Map<string, boolean>();
  const note = ({ items }: { items: Array<{ hash: string; reference: string }> }): void => {
    for (const { hash, reference } of items)
      if (deleted.has(reference) ? isMember(memberKeyOf(hash)) : lost.has(hash))
        lost.set(hash, deleted.has(reference));
  };
  await readChunksWith(run.store, run.job.target, deleted, note);
  await readChunksWith(run.store, run.job.target, [...lost.keys()], note);
  if ([...lost.values()].includes(true))
    throw new NeedsFullComparison('A copy has been deleted on the target.');
  return { ...before, ...marks };
}

/** By type, how many versions the job has written, among the types that have a mark. */
export async function countOwnWrites({ store, job }: Run, marks: HistoryMarks): Promise<Map<string, number>> {
  const own = new Map<string, number>();
  await readOutcomes(store, job.id, ({ reference = '' }) => {
    if (typeIn(reference) in marks) increment(own, typeIn(reference));
  });
  return own;
}

/** Another job's row may have changed what a member's link leads to. An empty chunk stands for rows that were forgotten. */
export async function requireUntouched(
  { store, job }: Run,
  { revision }: Marks,
  isKnown: KeyTest,
): Promise<void> {
  for (const { items, unknown = [] } of await linkageSince(store, job, revision)) {
    const hashes = [...unknown, ...items.map(({ hash }) => hash)];
    if (hashes.length === 0 || hashes.some((hash) => isKnown(memberKeyOf(hash))))
      throw new NeedsFullComparison(
        'Another job or an undo has changed the linkage of some of the selection.',
      );
  }
}
