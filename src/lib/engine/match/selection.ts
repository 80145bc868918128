// What a job's recipe selects, and what other recipes do.
import { RequestError } from '../../client/errors';
import { NeedsFullComparison } from '../../client/history';
import { TextSet } from '../../compact/texts';
import { typeIn } from '../../fhir/reference';
import { hasProblems, type Ending } from '../job/job';
import { append } from '../plan/collections';
import type { Plan, Preview } from '../plan/plan';
import type { Run } from '../run/run';
import { queryOf } from '../sources/query';
import {
  countOwnWrites,
  followTargetHistory,
  markEach,
  requireLinkageUnchanged,
  settingsDigestOf,
} from '../stage/watermarks';
import { linkageRevision } from '../store/linkage';
import {
  adoptDraft,
  findOwnRecord,
  findRecord,
  memberKeyOf,
  readMembers,
  readWanted,
  saveMembers,
  saveOwnRecord,
} from '../store/selections';
import type { Member, SelectionDelta, SelectionRecord } from '../store/selections';
import { addUnread, mergeChanges, planChanges } from './changes';
import { findDeclaredDeletions } from './declared-deletions';
import { identitiesOf } from './linkage';
import type { Matching } from './matcher';
import { findAttached, isCreating, isPartial, listMembers, TypeCounts, type Planned } from './members';
import { NodeHashes } from './node-hashes';

/** The job's selection, read in this run or not. */
export interface Selection {
  /** Places are below this. */
  size: number;
  /** By the hash of its identity, the place of a resource that is selected. */
  find(hash: string): number | undefined;
  /** Present if the recipe's record accounts for all of its copies but those with these hashes. */
  open?: {
    hashes: Set<string>;
    /** How many copies of members it counts, and whether a resource is in that count if the recipe has copied it. */
    counted: number;
    isCounted(hash: string): boolean;
  };
}

export async function selectionOf(run: Run, matching: Matching): Promise<Selection> {
  const { store, job } = run;
  const among = (keys: TextSet): Selection => ({
    size: keys.size,
    find: (hash) => keys.find(memberKeyOf(hash)),
  });
  if (job.reading?.kind !== 'changes') {
    const [hashes, attached] = [
      NodeHashes.of(matching.nodes, await run.hash()),
      [...(await findAttached(run, matching))],
    ];
    const places = new Map(attached.map((hash, place) => [hash, matching.nodes.length + place]));
    return {
      size: matching.nodes.length + places.size,
      find: (hash) => hashes.find(hash) ?? places.get(hash),
    };
  }
  const record = await findOwnRecord(store, job);
  const fromRecord = (departed: string[], counted = 0): Selection => ({
    ...among(new TextSet()),
    open: { hashes: new Set(departed), counted, isCounted: () => false },
  });
  // A later job of the recipe has taken over.
  if (!record?.delta) return fromRecord([]);
  if (job.step !== 'write') return mergedSelection(run, matching, record.delta);
  const made = record.marks?.made;
  return made ? fromRecord(made.departed, made.selected) : among(await loadKeys(run, record));
}

async function mergedSelection(run: Run, matching: Matching, delta: SelectionDelta): Promise<Selection> {
  const [merged, hash] = [await mergeChanges(run, matching, delta), await run.hash()];
  const selection = { size: merged.places, find: (one: string) => merged.find(memberKeyOf(one)) };
  const made = (await findRecord(run.store, run.job))?.marks?.made;
  const { nodes, missing } = matching;
  const named = [...delta.changed, ...[...identitiesOf(nodes), ...missing.map(({ key }) => key)].map(hash)];
  const byKey = new Map(named.map((one) => [memberKeyOf(one), one]));
  const moved = [...merged.left, ...merged.joined.keys()].map((key) => byKey.get(key));
  // Linkage is found by the whole hash, which the record lacks for what has left without changing.
  if (!made || !moved.every((one) => one !== undefined)) return selection;
  const created = Array.from(nodes.keys()).flatMap((node) =>
    isCreating(matching, node) ? hash(nodes.at(node).identity) : [],
  );
  const hashes = new Set([...made.departed, ...moved, ...created]);
  const isCounted = (one: string): boolean => merged.baseline.keys.has(memberKeyOf(one));
  return { ...selection, open: { hashes, counted: made.selected, isCounted } };
}

/** For each of these hashes that other recipes had in their selection when they last ran, those recipes' keys. */
export async function findWanted({ store, job }: Run, hashes: string[]): Promise<Map<string, string[]>> {
  const [byKey, wanted] = [
    new Map(hashes.map((hash) => [memberKeyOf(hash), hash])),
    new Map<string, string[]>(),
  ];
  if (byKey.size === 0) return wanted;
  await store.read(async (inner) => {
    const pages = readWanted(inner, (one) => one.target === job.target && one.recipeKey !== job.recipeKey);
    for await (const { recipeKey, keys } of pages)
      for (const hash of keys.flatMap((key) => byKey.get(key) ?? []))
        if (!wanted.get(hash)?.includes(recipeKey)) append(wanted, hash, recipeKey);
  });
  return wanted;
}

/** Called with each plan, before that is stored. Adds what is unread to its counts. */
export async function planSelection(run: Run, matching: Matching, plan: Plan): Promise<void> {
  const { store, job } = run;
  const own = await findOwnRecord(store, job);
  if (job.reading?.kind === 'changes' && !own) return;
  if (!job.recipe.options.linkage) return;
  const draft = { ...own, recipeKey: job.recipeKey ?? '', list: own?.list ?? job.id };
  const { record, members } = await (draft.delta
    ? planChanges(run, matching, plan, draft, draft.delta)
    : planWhole(run, matching, plan, draft));
  if (record.marks && !(record.delta && job.step === 'write')) record.marks.made = matching.made;
  const doubt = record.marks && (await whyHistoryFallsShort(run, matching));
  if (doubt) Object.assign(record, { marks: undefined, doubt });
  if (record.delta) {
    await addUnread(run, plan.preview, record);
    const { otherPatients: count, withUnresolved = 0 } = record.marks ?? {};
    if (count) plan.preview.otherPatients = { count, names: 'those whom its last full comparison named' };
    plan.preview.withUnresolved ||= withUnresolved;
  }
  // What the job relies on is checked again as it starts, and so after these marks. An empty target is asked nothing yet.
  const relied = [...matching.existingTargets.values()].map(typeIn);
  if (matching.earlier.size + relied.length > 0)
    await watchTarget(run, record, [...relied, ...typesIn(plan.preview)]);
  const list = members ? await saveMembers(store, job, members) : record.list;
  await saveOwnRecord(store, job, { ...record, list, nextList: undefined });
}

async function planWhole(
  run: Run,
  matching: Matching,
  { preview }: Plan,
  record: SelectionRecord,
): Promise<Planned> {
  const { store, job } = run;
  if (record.marks) {
    const { nodes, lines } = matching;
    const [{ source }, counts] = [job.recipe, new TypeCounts()];
    const totals = lines.count(source.files ? 0 : queryOf(source).searches.length, nodes);
    nodes.forEach(({ summary, isPulledIn }) => counts.add(summary.type, isPulledIn ? 'pulled-in' : 'chosen'));
    const { keptOut, otherPatients, withUnresolved } = preview;
    const left = { keptOut, otherPatients: otherPatients?.count, withUnresolved };
    Object.assign(record.marks, {
      totals,
      counts: counts.list(),
      terms: await settingsDigestOf(run),
      ...left,
    });
  }
  const earlier = (await isPartial(run, matching)) ? await findRecord(store, job) : undefined;
  const members = joined(
    await listMembers(run, matching, record.marks !== undefined),
    earlier ? await loadKeys(run, earlier) : new TextSet(),
    new Set([...(await findDeclaredDeletions(run, matching))].map(memberKeyOf)),
  );
  return { record, members };
}

/** Called before the job writes, and again on each resume. */
export async function adoptSelection(run: Run): Promise<void> {
  const { store, job } = run;
  const record = await findOwnRecord(store, job);
  if (!record?.draftOf) return;
  await watchTarget(run, record, typesIn(job.preview));
  await saveOwnRecord(store, job, record);
  await adoptDraft(store, job);
}

/** Called when the job has gone through its plan and its deletions, before it ends. Only then do its marks count. */
export async function completeSelection(run: Run, { state }: Ending): Promise<void> {
  const { store, job } = run;
  const record = await findOwnRecord(store, job);
  // A copy that a sync could not delete is found again without reading.
  const isOwed = state !== 'done' && hasProblems({ ...job, findings: { ...job.findings, 'not-deleted': 0 } });
  if (!record?.marks || isOwed) return;
  const { marks } = record;
  await orDropMarks(record, async () => {
    await requireLinkageUnchanged(run, record, marks);
    marks.target = await followTargetHistory(run, record, marks, await countOwnWrites(run, marks.target));
    marks.revision = await linkageRevision(store, job.target, '');
    record.isInStep = true;
  });
  await saveOwnRecord(store, job, {
    ...record,
    delta: record.delta && { ...record.delta, changed: [], fetched: [] },
  });
}

async function watchTarget(run: Run, record: SelectionRecord, types: string[]): Promise<void> {
  const marks = record.marks?.target;
  if (!marks) return;
  const unmarked = types.filter((type) => !(type in marks));
  await orDropMarks(record, async () =>
    Object.assign(marks, await markEach(run, run.target, unmarked, (one) => one.mark())),
  );
}

/** If `work` fails, drops the record's marks, and the next run compares in full. No job stops for the next one's speed. */
async function orDropMarks(record: SelectionRecord, work: () => Promise<unknown>): Promise<void> {
  await work().catch((error: unknown) => {
    if (!(error instanceof NeedsFullComparison || error instanceof RequestError)) throw error;
    Object.assign(record, { marks: undefined, doubt: error.message });
  });
}

/** Why the next run cannot go by the servers' histories, if the job rests on something that they do not cover. */
async function whyHistoryFallsShort(run: Run, matching: Matching): Promise<string | undefined> {
  const { nodes, missing, basis } = matching;
  if (await isPartial(run, matching)) return "The last run's listing may have been incomplete.";
  if (missing.some(({ key }) => basis.approvedTargets.has(key)))
    return 'Some references are resolved by a search of the target.';
  const hasFiles = nodes.some(
    ({ summary }) => summary.type === 'Binary' && !!summary.id?.startsWith('file-'),
  );
  return hasFiles ? 'Some attachments are files, which have no history.' : undefined;
}

function typesIn(preview: Preview | undefined): string[] {
  return preview?.types.map(({ type }) => type) ?? [];
}

async function loadKeys({ store }: Run, record: SelectionRecord): Promise<TextSet> {
  const keys = new TextSet();
  for await (const page of readMembers(store, record)) for (const [key] of page) keys.add(key);
  return keys;
}

/** Adds the earlier members that a partial listing neither shows nor says are deleted. */
function* joined(members: Iterable<Member>, earlier: TextSet, deleted: Set<string>): Generator<Member> {
  const listed = new Uint8Array(earlier.size);
  for (const member of members) {
    const place = earlier.find(member[0]);
    if (place !== undefined) listed[place] = 1;
    yield member;
  }
  for (const [place, isListed] of listed.entries())
    if (!isListed && !deleted.has(earlier.at(place))) yield [earlier.at(place), 'kept'];
}
