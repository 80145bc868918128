// What each recipe last selected for a target, by keyed hashes: a record for each recipe, and pages of its members.
// The next run compares with the record to find what has changed or left, and a sync spares what another recipe's
// record lists.
import type { HistoryMark } from '../../client/history';
import { hasWritten, type Job } from '../job/job';
import { inParts } from '../plan/collections';
import type { Preview } from '../plan/plan';
import { listJobs } from './jobs';
import { deleteRows, readRows, rowsOf, type Store } from './store';

/** In the place of a job's id, on the rows that are records and not pages. */
const RECORDS = 'records';
const MEMBERS_PER_PAGE = 1000;
/** A host may hold a transaction's rows in memory until it commits. */
const PAGES_PER_WRITE = 5;

/**
 * Why a resource is in a selection. `chosen` matches a search line, and `pulled-in` is copied because something
 * refers to it. `attached` is only referred to, and another job's copy stands for it. `kept` is carried over from an
 * earlier listing or a backup, and only its key is known.
 */
export type Inclusion = 'chosen' | 'pulled-in' | 'attached' | 'kept';

/** A tuple, since a million of them are stored. */
export type Member = [
  key: string,
  inclusion: Inclusion,
  type?: string,
  /** A member by its place in the list, or anything else by its key. */
  links?: Array<number | string>,
  /** The lines that have chosen it, as in a `LineMatch`. */
  lines?: number[],
];

export interface SelectionRecord {
  recipeKey: string;
  /** The id under which its pages are stored. */
  list: string;
  /** The id of the pages that are still being stored, and will replace `list`. */
  nextList?: string;
  /** The job that has planned it, until that job starts. Till then the recipe's earlier record stands. */
  draftOf?: string;
  /** The job that has adopted it. */
  adoptedBy?: string;
  /**
   * A job of the recipe is no longer in this store, so the record stays in force even if all its other jobs are
   * undone.
   */
  hasAbsentJob?: boolean;
  marks?: Watermarks;
  /** The record's job has written all that it planned, so the next run may start from `marks`. */
  isInStep?: boolean;
  /** Why `marks` is absent. */
  doubt?: string;
  /** Present if the record's job reads only what has changed. */
  delta?: SelectionDelta;
}

/** Where the two servers' histories and the linkage stood when a job began to read. */
export interface Watermarks {
  /** From `settingsDigestOf`. */
  terms: string;
  /** By type. */
  source: Record<string, HistoryMark>;
  target: Record<string, HistoryMark>;
  /** From `linkageRevision`. */
  revision: number;
  /** How many matches each search had. */
  totals?: number[];
  /** The members counted by type, so that a run without changes need not read them. */
  counts?: TypeCount[];
  /** Absent if too many copies have left the selection to list them. */
  made?: MadeCopies;
  keptOut?: Preview['keptOut'];
  /** The counts behind the last full preview's choices, which a preview of changes has to offer too. */
  otherPatients?: number;
  withUnresolved?: number;
}

export type TypeCount = [type: string, count: number, pulledIn: number];

/** The copies that the recipe has made, so that a later run need not go through its linkage. */
export interface MadeCopies {
  /** How many are of members, once the job has created all that it plans to. */
  selected: number;
  /** The hashes of the copies whose resources have left the selection. */
  departed: string[];
}

/** What collecting has found of the changes, for planning. */
export interface SelectionDelta {
  /** The id of the job whose record the changes are relative to. */
  base: string;
  /** The hashes of the changed resources. */
  changed: string[];
  /** The keys of what was read by its address, and not for a line. */
  fetched: string[];
  listsPatients: boolean;
  /** The source's counts of the searches' matches. */
  totals: Array<[line: number, total: number]>;
  /** The members that were not read since they have not changed. Planning fills this in. */
  unread?: TypeCount[];
}

export interface SelectionPage {
  target: string;
  items: Member[];
  record?: SelectionRecord;
}

type RecordRow = SelectionPage & { id?: number; jobId: string; record: SelectionRecord };
type RecipeOnTarget = Pick<Job, 'target' | 'recipeKey'>;

/** A member goes by the first 80 bits of the keyed hash of its identity. */
export function memberKeyOf(hash: string): string {
  return hash.slice(0, 20);
}

async function recordRows(store: Store): Promise<RecordRow[]> {
  return (await rowsOf(store.selections, { jobId: RECORDS })) as RecordRow[];
}

function isRecordOf({ target, recipeKey }: RecipeOnTarget): (row: RecordRow) => boolean {
  return (row) => row.target === target && row.record.recipeKey === recipeKey && !row.record.draftOf;
}

export async function findRecord(store: Store, recipe: RecipeOnTarget): Promise<SelectionRecord | undefined> {
  return (await recordRows(store)).find(isRecordOf(recipe))?.record;
}

export async function* readMembers(store: Store, { list }: SelectionRecord): AsyncGenerator<Member[]> {
  for await (const { items } of readRows(store.selections, { jobId: list })) yield items;
}

function isOwnedBy({ id }: Job): (row: RecordRow) => boolean {
  return ({ record }) => (record.draftOf ?? record.adoptedBy) === id;
}

/** The job's draft, or the record that it has adopted, until a later job of the recipe replaces that. */
export async function findOwnRecord(store: Store, job: Job): Promise<SelectionRecord | undefined> {
  return (await recordRows(store)).find(isOwnedBy(job))?.record;
}

/** Replaces the record that `findOwnRecord` gives, or else stores a draft. */
export function saveOwnRecord(outer: Store, job: Job, record: SelectionRecord): Promise<void> {
  const { id, target } = job;
  return outer.write(async (store) => {
    const earlier = (await recordRows(store)).find(isOwnedBy(job));
    const { draftOf, adoptedBy, hasAbsentJob } = earlier?.record ?? { draftOf: id };
    const saved = { ...record, draftOf, adoptedBy, hasAbsentJob };
    await store.selections.put({ ...earlier, jobId: RECORDS, target, items: [], record: saved });
    if (earlier) await dropUnusedLists(store, earlier.record);
  });
}

/** Stores the members a part at a time. They count only once the job saves its record with the list that this gives. */
export async function saveMembers(store: Store, job: Job, members: Iterable<Member>): Promise<string> {
  const { target, recipeKey = '' } = job;
  const nextList = crypto.randomUUID();
  const own = (await findOwnRecord(store, job)) ?? { recipeKey, list: job.id };
  await saveOwnRecord(store, job, { ...own, nextList });
  let part: Member[] = [];
  const savePart = (): Promise<void> => store.write((inner) => addPages(inner, target, nextList, part));
  for (const member of members) {
    if (part.push(member) < MEMBERS_PER_PAGE * PAGES_PER_WRITE) continue;
    await savePart();
    part = [];
  }
  await savePart();
  return nextList;
}

async function addPages(store: Store, target: string, list: string, members: Member[]): Promise<void> {
  const pages = inParts(members, MEMBERS_PER_PAGE);
  for (const items of pages) await store.selections.put({ jobId: list, target, items });
}

/** The job's draft, if it still has one, takes the place of its recipe's record. */
export function adoptDraft(outer: Store, job: Job): Promise<void> {
  return outer.write(async (store) => {
    const rows = await recordRows(store);
    const [draft, earlier] = [
      rows.find(({ record }) => record.draftOf === job.id),
      rows.find(isRecordOf(job)),
    ];
    if (!draft) return;
    const { hasAbsentJob } = earlier?.record ?? {};
    const record = { ...draft.record, draftOf: undefined, adoptedBy: job.id, hasAbsentJob };
    await store.selections.put({ ...draft, record });
    await deleteRecord(store, earlier);
  });
}

/** Only deletes, so that it works while storage is full. For use in a transaction. */
export async function dropDraft(store: Store, jobId: string): Promise<void> {
  const draft = (await recordRows(store)).find(({ record }) => record.draftOf === jobId);
  await deleteRecord(store, draft);
}

async function deleteRecord(store: Store, row: RecordRow | undefined): Promise<void> {
  if (!row) return;
  await store.selections.delete([row.id ?? 0]);
  await dropUnusedLists(store, row.record);
}

/** A run that finds the same members shares its list with the record before it. */
async function dropUnusedLists(store: Store, former: SelectionRecord): Promise<void> {
  const used = new Set((await recordRows(store)).flatMap(({ record }) => [record.list, record.nextList]));
  for (const list of [former.list, former.nextList])
    if (list && !used.has(list)) await deleteRows({ jobId: list }, store.selections);
}

/** For the transaction that deletes a job. The recipe goes on wanting what it has copied, while linkage knows of that. */
export async function forgetSelection(store: Store, job: Job, withLinkage: boolean): Promise<void> {
  const row = job.step === 'write' ? (await recordRows(store)).find(isRecordOf(job)) : undefined;
  if (!row) return;
  const others = (await listJobs(store)).filter(({ id }) => id !== job.id);
  // A job that wrote nothing, such as an idle round, counts only where no other speaks for the recipe.
  const counts = !withLinkage && job.state !== 'undone' && (hasWritten(job) || !isInForce(row, others));
  const hasAbsentJob = row.record.hasAbsentJob || counts;
  if (!hasAbsentJob && !isInForce(row, others)) await deleteRecord(store, row);
  else await store.selections.put({ ...row, record: { ...row.record, hasAbsentJob } });
}

/** Whether the recipe still wants its copies: some job of it has written and is not undone. */
function isInForce({ target, record }: RecordRow, jobs: Job[]): boolean {
  const isOfRecipe = (job: Job): boolean => job.target === target && job.recipeKey === record.recipeKey;
  return (
    record.hasAbsentJob ||
    jobs.some((job) => isOfRecipe(job) && job.step === 'write' && job.state !== 'undone')
  );
}

/** A page of what a recipe wants on a target. A backup holds these. */
export interface WantedPage {
  target: string;
  recipeKey: string;
  /** From `memberKeyOf`. */
  keys: string[];
}

/** What the recipes want, or those that `accepts`. One whose jobs are all undone wants nothing. */
export async function* readWanted(
  store: Store,
  accepts: (recipe: RecipeOnTarget) => boolean = () => true,
): AsyncGenerator<WantedPage> {
  const jobs = await listJobs(store);
  for (const row of await recordRows(store)) {
    const recipe = { target: row.target, recipeKey: row.record.recipeKey };
    if (row.record.draftOf || !accepts(recipe) || !isInForce(row, jobs)) continue;
    for await (const members of readMembers(store, row.record))
      yield { ...recipe, keys: members.map(([key]) => key) };
  }
}

/** Adds to what a recipe wants, as from a backup. Its next run compares in full. */
export function addWanted(outer: Store, { keys, ...recipe }: WantedPage): Promise<void> {
  const { target, recipeKey } = recipe;
  return outer.write(async (store) => {
    const row = (await recordRows(store)).find(isRecordOf(recipe));
    const record = { recipeKey, list: row?.record.list ?? crypto.randomUUID(), hasAbsentJob: true };
    await store.selections.put({ ...row, jobId: RECORDS, target, items: [], record });
    if (row) await dropUnusedLists(store, row.record);
    const members = keys.map((key): Member => [key, 'kept']);
    await addPages(store, target, record.list, members);
  });
}
