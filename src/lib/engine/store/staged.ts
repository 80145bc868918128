import { FerryError } from '../../client/errors';
import { deleteRowsOf, type Database } from '../../hosts/browser/store/database';
import type { PlanRecord } from '../job/job';
import type { ResourceSummary } from '../plan/head';
import type { Plan, PlanEntry } from '../plan/plan';
import type { InputFile } from '../sources/files';
import type { Loss } from '../sources/source';
import { changeJob } from './change-job';
import { addFindings, dropFindings } from './findings';
import { updateJob } from './jobs';
import { readRowsOfJob } from './rows';

export interface Chunk {
  summaries: ResourceSummary[];
  bodies: string[];
  losses: Loss[];
  asked: string[];
}

export async function loadFiles(db: Database, jobId: string): Promise<InputFile[]> {
  return present(await db.files.get(jobId)).items;
}

/** Collecting starts from the beginning, since a search's paging links do not last. */
export async function beginCollecting(db: Database, jobId: string): Promise<void> {
  await db.transaction('rw', db.jobs, db.heads, db.bodies, db.findings, async () => {
    await deleteRowsOf(jobId, [db.heads, db.bodies]);
    await dropFindings(db, jobId, 'collect');
    await updateJob(db, jobId, { collected: 0 });
  });
}

export async function endCollecting(db: Database, jobId: string): Promise<void> {
  await db.transaction('rw', db.jobs, db.files, async () => {
    await db.files.delete(jobId);
    await updateJob(db, jobId, { step: 'plan' });
  });
}

export async function saveChunk(
  db: Database,
  jobId: string,
  index: number,
  { summaries, bodies, losses, asked }: Chunk,
): Promise<void> {
  await db.transaction('rw', db.jobs, db.heads, db.bodies, async () => {
    await Promise.all([
      changeJob(db, jobId, (job) => void (job.collected += summaries.length)),
      db.heads.add({ jobId, index, items: summaries, losses, asked }),
      db.bodies.add({ jobId, index, items: bodies }),
    ]);
  });
}

/** Hands over a job's heads a chunk at a time, in the order in which they were staged. */
export async function readSummaries(
  db: Database,
  jobId: string,
  take: (chunk: Omit<Chunk, 'bodies'>) => void,
): Promise<void> {
  await readRowsOfJob(db.heads, jobId, ({ items, losses = [], asked = [] }) =>
    take({ summaries: items, losses, asked }),
  );
}

export async function loadBodies(db: Database, jobId: string, chunk: number): Promise<string[]> {
  return present(await db.bodies.get([jobId, chunk])).items;
}

export async function savePlan(
  db: Database,
  record: PlanRecord,
  plan: Omit<Plan, 'batches' | 'outline'>,
): Promise<void> {
  const { jobId } = record;
  await db.transaction('rw', [db.jobs, db.plans, db.transactions, db.rosters, db.findings], async () => {
    await deleteRowsOf(jobId, [db.transactions, db.rosters]);
    await dropFindings(db, jobId, 'plan');
    await db.plans.put({ ...record, provenances: (await db.plans.get(jobId))?.provenances });
    for (const index of plan.transactions.keys())
      await db.transactions.add({ jobId, index, items: plan.transactions.at(index) });
    for (const page of plan.typeIndex()) await db.rosters.add({ jobId, ...page });
    await addFindings(db, jobId, 'plan', plan.findings);
    await updateJob(db, jobId, { preview: plan.preview });
  });
}

export async function loadPlan(db: Database, jobId: string): Promise<PlanRecord> {
  return present(await db.plans.get(jobId));
}

export async function updatePlan(db: Database, jobId: string, changes: Partial<PlanRecord>): Promise<void> {
  await db.plans.where({ jobId }).modify((plan) => void Object.assign(plan, changes));
}

/** The planned entries that `keeps`, read a transaction at a time. */
export async function findEntries(
  db: Database,
  jobId: string,
  keeps: (entry: PlanEntry) => boolean,
): Promise<PlanEntry[]> {
  const entries: PlanEntry[] = [];
  await readRowsOfJob(db.transactions, jobId, ({ items }) => entries.push(...items.filter(keeps)));
  return entries;
}

export async function loadTransaction(db: Database, jobId: string, index: number): Promise<PlanEntry[]> {
  return present(await db.transactions.get([jobId, index])).items;
}

function present<T>(row: T | undefined): T {
  if (row) return row;
  throw new FerryError(
    "Part of this job is missing from the browser's storage. Cancel it and preview again.",
  );
}
