// The watermarks of a recipe's last run, and the checks that they still hold.
import { NeedsFullComparison, TypeHistory, type HistoryMark } from '../../client/history';
import type { FhirServer } from '../../client/server';
import { TextSet } from '../../compact/texts';
import { typeIn } from '../../fhir/reference';
import { inParts } from '../plan/collections';
import type { Run } from '../run/run';
import { readOutcomes } from '../store/journal';
import { chunkIdsSince, readChunksWith } from '../store/linkage';
import { memberKeyOf, readMembers, type Watermarks, type SelectionRecord } from '../store/selections';
import { readRows } from '../store/store';
import { listWithdrawals } from '../store/withdrawals';

/** By type. */
type HistoryMarks = Record<string, HistoryMark>;

const TYPES_AT_ONCE = 4;
const LEAST_BUDGET = 1000;

/** A keyed hash of all that bears on a run's outcome, beside the servers' content. */
export async function settingsDigestOf(run: Run): Promise<string> {
  const { store, job } = run;
  const { source, selection, transforms, target, options } = job.recipe;
  const ignored = { sync: false, full: false, maxDeletePercent: 0, referrerSearch: '' };
  const settings = [source, selection, target, { ...options, ...ignored }].map((part) =>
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

/** How many entries of a history are worth reading, in place of the selection. */
export function historyBudgetOf({ counts = [] }: Watermarks): number {
  return Math.max(
    LEAST_BUDGET,
    counts.reduce((sum, [, count]) => sum + count, 0),
  );
}

/**
 * Follows the target's history, and stops at the deletion of a member's copy. An edit there changes nothing for a run.
 * With `own`, it follows only the types that the job has written.
 */
export async function followTargetHistory(
  run: Run,
  record: SelectionRecord,
  earlier: Watermarks,
  own?: Map<string, number>,
): Promise<HistoryMarks> {
  const [before, budget, deleted] = [
    earlier.target,
    historyBudgetOf(earlier) * (own ? 2 : 1),
    new Set<string>(),
  ];
  const marks = await markEach(run, run.target, own?.keys() ?? Object.keys(before), (history, type) =>
    history.readSince(before[type] ?? {}, {
      budget,
      own: own?.get(type),
      take: ({ address, resource }) => void (resource || deleted.add(address)),
    }),
  );
  /** By hash, whether its latest copy among these was deleted. */
  const isLost = new Map<string, boolean>();
  const note = ({ items }: { items: Array<{ hash: string; reference: string }> }): void => {
    for (const { hash, reference } of items)
      if (deleted.has(reference) || isLost.has(hash)) isLost.set(hash, deleted.has(reference));
  };
  await readChunksWith(run.store, run.job.target, deleted, note);
  await readChunksWith(run.store, run.job.target, [...isLost.keys()], note);
  // What a sync has deleted is known to be no member.
  const [lost, departed] = [new TextSet(), new Set(earlier.made?.departed)];
  for (const [hash, isGone] of isLost) if (isGone && !departed.has(hash)) lost.add(memberKeyOf(hash));
  if (await hasAnyMember(run, record, lost))
    throw new NeedsFullComparison('A copy has been deleted on the target.');
  return { ...before, ...marks };
}

/** By type, how many versions the job has written, among the types that have a mark. */
export async function countOwnWrites({ store, job }: Run, marks: HistoryMarks): Promise<Map<string, number>> {
  const own = new Map<string, number>();
  await readOutcomes(store, job.id, ({ reference = '', status, updated = '' }) => {
    const type = typeIn(reference);
    const mark = marks[type];
    // An update that changes nothing may make no version, and counting it would hide someone else's.
    const isNew = status !== 'updated' || Date.parse(updated) > (mark?.time ?? 0);
    if (mark) own.set(type, (own.get(type) ?? 0) + Number(isNew));
  });
  return own;
}

/** Another job's row may have changed what a member's link leads to. An empty chunk stands for rows that were forgotten. */
export async function requireLinkageUnchanged(
  run: Run,
  record: SelectionRecord,
  { revision }: Watermarks,
): Promise<void> {
  const [{ store, job }, keys] = [run, new TextSet()];
  let isTouched = false;
  for await (const { items, unknown = [] } of readRows(
    store.linkage,
    await chunkIdsSince(store, job, revision),
  )) {
    isTouched =
      items.length + unknown.length === 0 || items.some(({ madeBy }) => madeBy === record.recipeKey);
    if (isTouched) break;
    for (const hash of [...unknown, ...items.map(({ hash }) => hash)]) keys.add(memberKeyOf(hash));
  }
  if (isTouched || (await hasAnyMember(run, record, keys, { orLinksTo: true })))
    throw new NeedsFullComparison('Another job or an undo has changed the linkage of some of the selection.');
}

/** Whether one of the keys is a member's. Holds no members, and reads none if there are no keys. */
async function hasAnyMember(
  { store }: Run,
  record: SelectionRecord,
  keys: TextSet,
  { orLinksTo = false } = {},
): Promise<boolean> {
  const isAmong = (link: number | string): boolean => typeof link === 'string' && keys.has(link);
  if (keys.size > 0)
    for await (const page of readMembers(store, record))
      if (page.some(([key, , , links]) => keys.has(key) || (orLinksTo && links?.some(isAmong)))) return true;
  return false;
}
