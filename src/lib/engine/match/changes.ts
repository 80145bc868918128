// Planning a run that has read only what changed: its selection, its checks and its counts.
import { NeedsFullComparison } from '../../client/history';
import { compareText } from '../plan/collections';
import { serverKey } from '../plan/identity';
import type { Plan, Preview } from '../plan/plan';
import { mayBePart } from '../plan/record-parts';
import type { Run } from '../run/run';
import { queryOf } from '../sources/query';
import { Baseline } from '../stage/baseline';
import { settingsDigestOf } from '../stage/watermarks';
import { findRecord, memberKeyOf, type SelectionDelta, type SelectionRecord } from '../store/selections';
import type { Matching } from './matcher';
import { isPartial, listMembers, type Planned } from './members';
import { MergedSelection } from './merged-selection';

export async function planChanges(
  run: Run,
  matching: Matching,
  plan: Plan,
  record: SelectionRecord,
  delta: SelectionDelta,
): Promise<Planned> {
  const { store, job } = run;
  // What was read is planned anew as the job starts. The servers' histories show that the rest is as it was.
  if (job.step === 'write') return { record };
  const merged = await mergeChanges(run, matching, delta);
  merged.checkPlan(plan);
  const [{ marks }, base] = [record, await findRecord(store, job)];
  if (base?.marks?.terms !== (await settingsDigestOf(run)))
    throw new NeedsFullComparison('A choice in the preview bears on all of the selection.');
  const definitions = await run.definitions();
  if (base.marks.keptOut) merged.checkNewParts((type) => mayBePart(definitions, type));
  if (await isPartial(run, matching)) throw new NeedsFullComparison('Not all of the changes could be read.');
  const totals = base.marks.totals?.map((total, line) => total + merged.growthOf(line));
  for (const [line, total] of totals ? delta.totals : [])
    if (total !== totals?.[line])
      throw new NeedsFullComparison(
        `The source counts ${total} matches of a search, and its history accounts for ${totals?.[line]}.`,
      );
  const { all: counts, unread } = merged.count(base.marks.counts ?? []);
  const planned = { ...record, marks: marks && { ...marks, totals, counts }, delta: { ...delta, unread } };
  return merged.isAsBefore
    ? { record: { ...planned, list: base.list } }
    : { record: planned, members: merged.members() };
}

const merges = new WeakMap<Matching, MergedSelection>();

/** Lays what the run has read over the recipe's last selection. Worked out once for each plan. */
export async function mergeChanges(
  run: Run,
  matching: Matching,
  delta: SelectionDelta,
): Promise<MergedSelection> {
  const [{ store, job }, known] = [run, merges.get(matching)];
  if (known) return known;
  const { source, selection } = job.recipe;
  const base = await findRecord(store, { target: job.target, recipeKey: matching.recipeKey });
  if (base?.adoptedBy !== delta.base || source.files)
    throw new NeedsFullComparison('Another job of the recipe has run meanwhile.');
  const [members, hash] = [[...(await listMembers(run, matching, true))], await run.hash()];
  const read = members.map(([key, inclusion, type, links = [], lines = []]) => {
    return {
      key,
      inclusion,
      type,
      lines,
      links: links.map((link) => (typeof link === 'string' ? link : (members[link]?.[0] ?? ''))),
    };
  });
  const patients = new Set(
    [...matching.lines.patients].map((one) => memberKeyOf(hash(serverKey(source.url, one)))),
  );
  const findings = {
    read,
    patients,
    delta,
    query: queryOf(source),
    fetchesMissing: selection.fetchMissing,
    keepsOut: base.marks?.keptOut !== undefined,
  };
  const merged = new MergedSelection(Baseline.takeFrom(run) ?? (await Baseline.load(run, base)), findings);
  merges.set(matching, merged);
  return merged;
}

/** Counts as skipped what the run has not read. */
export async function addUnread(
  run: Run,
  preview: Preview,
  { delta, marks }: SelectionRecord,
): Promise<void> {
  let unread = 0;
  for (const [type, count, pulledIn] of delta?.unread ?? []) {
    const none = { type, create: 0, update: 0, skip: 0, conflict: 0, hold: 0, pulledIn: 0 };
    if (!preview.types.some((one) => one.type === type)) preview.types.push(none);
    for (const counts of [preview.totals, ...preview.types.filter((one) => one.type === type)])
      Object.assign(counts, { skip: counts.skip + count, pulledIn: counts.pulledIn + pulledIn });
    unread += count;
  }
  preview.types.sort((a, b) => compareText(a.type, b.type));
  preview.keptOut ??= marks?.keptOut;
  const { reading } = run.job;
  if (reading?.kind === 'changes') await run.update({ reading: { ...reading, unread } });
}
