// What a job has collected, and its plan.
import type { LazyList } from '../../compact/lists';
import type { Finding, FindingKind } from '../../fhir/wording';
import { hasReachedTarget, type Job } from '../job/job';
import type { PlanRecord } from '../job/journal';
import type { RosterEntry } from '../linkage/roster';
import type { ElementCount } from '../plan/element-counts';
import type { Plan, PlanEntry } from '../plan/plan';
import type { ResourceSummary } from '../plan/summary';
import type { Cursor, Deletion, LineMatch, Loss } from '../sources/source';
import { addFindings, loadJob, resetStage, updateJob } from './jobs';
import { pageOfList, type ListPage } from './plan-lists';
import { dropDraft } from './selections';
import { deleteRows, findItems, modify, readRows, requireRow, type Store } from './store';

export interface Chunk {
  summaries: ResourceSummary[];
  bodies: string[];
  losses: Loss[];
  deletions: Deletion[];
  asked: string[];
  matches: LineMatch[];
  /** What the leak check looks for, as JSON for each person. */
  people: string[];
  /**
   * In a job that cuts a fixture, the findings about single resources. The plan reports those of the resources that
   * it keeps.
   */
  findings: Finding[];
  cursor?: Cursor;
  elements?: ElementCount[];
}

/** Drops what was staged after the job's cursor, or without one all of it. Gives the findings that remain. */
export function beginCollecting(outer: Store, jobId: string, cursor: Job['cursor']): Promise<Finding[]> {
  const { chunks = 0, collected = 0, findings = {} } = cursor ?? {};
  return outer.writeWithStaging(async (store) => {
    for (const table of [store.summaries, store.bodies])
      await table.delete((await table.keys({ jobId })).filter(([, index]) => index >= chunks));
    let kept: Finding[] = [];
    for (const [kind, count] of Object.entries(findings) as Array<[FindingKind, number]>)
      kept = kept.concat(await findItems(store.findings, { jobId, kind }, undefined, count));
    await resetStage(store, jobId, 'collect', { collected });
    await addFindings(store, jobId, 'collect', kept);
    return kept;
  });
}

/** Numbers the chunks from `first` on. One with a cursor moves the job's cursor past itself and past all findings so far. */
export function saveChunks(outer: Store, jobId: string, first: number, chunks: Chunk[]): Promise<void> {
  return outer.writeWithStaging(async (store) => {
    const count = updateJob(store, jobId, (job) => {
      for (const [place, { summaries, cursor }] of chunks.entries()) {
        job.collected += summaries.length;
        if (cursor)
          job.cursor = { chunks: first + place + 1, collected: job.collected, findings: { ...job.findings } };
      }
    });
    const puts = chunks.flatMap(({ summaries, bodies, cursor, ...lists }, place) => [
      store.summaries.put({ jobId, index: first + place, items: summaries, ...lists, cursor }),
      store.bodies.put({ jobId, index: first + place, items: bodies }),
    ]);
    await Promise.all([count, ...puts]);
  });
}

type StoredPlan = Omit<Plan, 'actions' | 'batches' | 'outline'> & { roster?: LazyList<RosterEntry> };
type TransactionRow = { index: number; items: PlanEntry[] };
type PlanRow = TransactionRow | ListPage | Finding[];

/** A host holds all that a transaction of the store puts in memory, until that commits. */
const ROWS_PER_PART = 10;
const FINDINGS_AT_ONCE = 2000;
const TRANSACTIONS_PER_PAGE = 100;
/** A page of the roster ends with the patient who brings it to so many resources. */
const NODES_PER_PAGE = 10_000;
const PATIENTS_PER_PAGE = 200;

/**
 * Replaces the job's plan. A large one is stored in parts, and its record and preview with the last. Until then the
 * earlier record is out of date, so a job that is interrupted plans again. But outcomes rest on the earlier plan's
 * transactions, so a job that has any replaces those all at once. A started job keeps each earlier entry until the
 * end, since storage that is put back to this moment has to list all that the job may have written afterwards.
 */
export async function savePlan(outer: Store, record: PlanRecord, plan: StoredPlan): Promise<void> {
  const [{ jobId }, rows] = [record, rowsOfPlan(plan)];
  const { length } = plan.transactions;
  /** The first index that neither plan uses, if the earlier plan's entries have to stay until this one is whole. */
  let spare: number | undefined;

  async function saveTransaction({ transactions }: Store, { index, items }: TransactionRow): Promise<void> {
    if (spare !== undefined) {
      const kept = new Set(items.map(keyOfEntry));
      const earlier = (await transactions.get([jobId, index]))?.items ?? [];
      const displaced = earlier.filter((entry) => !kept.has(keyOfEntry(entry)));
      if (displaced.length > 0) await transactions.put({ jobId, index: spare++, items: displaced });
    }
    await transactions.put({ jobId, index, items });
  }

  /** Gives whether the plan is whole. */
  async function savePart(store: Store, most: number): Promise<boolean> {
    for (let count = 0; count < most; count++) {
      const { done, value: row } = rows.next();
      if (done) {
        const keys = await store.transactions.keys({ jobId });
        await store.transactions.delete(keys.filter(([, index]) => index >= length));
        await updateJob(store, jobId, { preview: { ...plan.preview, patients: plan.roster?.length } });
        await store.plans.put({ ...record, provenances: (await store.plans.get(jobId))?.provenances });
        return true;
      }
      if (Array.isArray(row)) await addFindings(store, jobId, 'plan', row);
      else if ('type' in row) await store.typeIndex.put({ jobId, ...row });
      else await saveTransaction(store, row);
    }
    return false;
  }

  let isWhole = await outer.writeWithStaging(async (store) => {
    const job = await loadJob(store, jobId);
    const hasOutcomes = Object.values(job.tally).some((count) => count > 0);
    if (hasReachedTarget(job) && !hasOutcomes) {
      const [[, last] = ['', -1]] = await store.transactions.keys({ jobId }, 1);
      spare = Math.max(last + 1, length);
    } else await deleteRows({ jobId }, store.transactions);
    await deleteRows({ jobId }, store.typeIndex);
    await resetStage(store, jobId, 'plan', {});
    if (await savePart(store, hasOutcomes ? Infinity : ROWS_PER_PART)) return true;
    await updatePlan(store, jobId, { reliesOnTarget: true });
    return false;
  });
  while (!isWhole) isWhole = await outer.writeWithStaging((store) => savePart(store, ROWS_PER_PART));
}

function* rowsOfPlan(plan: StoredPlan): Generator<PlanRow, void> {
  const { transactions, typeIndex, roster } = plan;
  let nodes: number[][] = [];
  for (const index of transactions.keys()) {
    const items = transactions.at(index);
    yield { index, items };
    if (nodes.push(items.map(({ node }) => node)) < TRANSACTIONS_PER_PAGE && index < transactions.length - 1)
      continue;
    yield pageOfList('nodes', Math.floor(index / TRANSACTIONS_PER_PAGE), nodes);
    nodes = [];
  }
  yield* typeIndex();
  if (roster) yield* pagesOfRoster(roster);
  let findings: Finding[] = [];
  for (const some of [plan.findings, plan.remarks?.() ?? []])
    for (const finding of some) {
      if (findings.push(finding) < FINDINGS_AT_ONCE) continue;
      yield findings;
      findings = [];
    }
  yield findings;
}

function* pagesOfRoster(roster: Iterable<RosterEntry>): Generator<ListPage> {
  let [index, entries, nodes] = [0, [] as RosterEntry[], 0];
  for (const entry of roster) {
    if (entries.length === PATIENTS_PER_PAGE || nodes >= NODES_PER_PAGE) {
      yield pageOfList('roster', index++, entries);
      [entries, nodes] = [[], 0];
    }
    entries.push(entry);
    for (const groups of [entry.nodes, ...Object.values(entry.unwritten ?? {})])
      for (const { length } of Object.values(groups)) nodes += length;
  }
  // An empty page tells a job without patients from one that kept no roster.
  yield pageOfList('roster', index, entries);
}

export function loadPlan(store: Store, jobId: string): Promise<PlanRecord> {
  return requireRow(store.plans, jobId);
}

export async function loadTransaction(store: Store, jobId: string, index: number): Promise<PlanEntry[]> {
  return (await requireRow(store.transactions, [jobId, index])).items;
}

/** The planned entries that pass. Each comes once, though a plan that is being replaced may have it twice. */
export async function findEntries(
  store: Store,
  jobId: string,
  passes: (entry: PlanEntry) => boolean,
): Promise<PlanEntry[]> {
  const entries = await findItems(store.transactions, { jobId }, passes);
  return [...new Map(entries.map((entry) => [keyOfEntry(entry), entry])).values()];
}

function keyOfEntry({ node, identity }: PlanEntry): string {
  return `${node} ${identity}`;
}

export function updatePlan(store: Store, jobId: string, changes: Partial<PlanRecord>): Promise<void> {
  return store.write(({ plans }) => modify(plans, [jobId], (plan) => Object.assign(plan, changes)));
}

/** Replaces a planned entry and its content, all or nothing. `regroup` gets the entries of its transaction. */
export function saveCorrection(
  outer: Store,
  jobId: string,
  entry: PlanEntry,
  body: string,
  findings: Finding[],
  regroup: (entries: PlanEntry[]) => PlanEntry[],
): Promise<void> {
  return outer.writeWithStaging(async (store) => {
    await modify(store.bodies, [[jobId, entry.body.chunk]], ({ items }) => (items[entry.body.slot] = body));
    for await (const row of readRows(store.transactions, { jobId })) {
      const index = row.items.findIndex(({ node }) => node === entry.node);
      if (index >= 0) await store.transactions.put({ ...row, items: regroup(row.items.with(index, entry)) });
    }
    await addFindings(store, jobId, 'write', findings);
  });
}

/** Takes no room, so that it works while storage is full. */
export function dropStaged(outer: Store, jobId: string): Promise<void> {
  return outer.writeWithStaging(async (store) => {
    const { files, plans, summaries, typeIndex, bodies, transactions } = store;
    await dropDraft(store, jobId);
    for (const table of [files, plans]) await table.delete([jobId]);
    await deleteRows({ jobId }, summaries, typeIndex, bodies, transactions);
  });
}
