import { FerryError } from '../../client/errors';
import { deleteRowsOf } from '../../hosts/browser/store/database';
import type { PlanRecord } from '../job/journal';
import type { Plan, PlanEntry } from '../plan/plan';
import type { ResourceSummary } from '../plan/summary';
import type { InputFile, Loss } from '../sources/source';
import { changeJob } from './change-job';
import { addFindings, dropFindings } from './findings';
import { updateJob } from './jobs';
import { readRowsOfJob } from './rows';
import type { Store } from './store';

export interface Chunk {
  summaries: ResourceSummary[];
  bodies: string[];
  losses: Loss[];
  asked: string[];
}

export async function loadFiles(store: Store, jobId: string): Promise<InputFile[]> {
  return present(await store.files.get(jobId)).items;
}

/** Collecting starts from the beginning, since a search's paging links do not last. */
export async function beginCollecting(store: Store, jobId: string): Promise<void> {
  await store.transaction('rw', store.jobs, store.heads, store.bodies, store.findings, async () => {
    await deleteRowsOf(jobId, [store.heads, store.bodies]);
    await dropFindings(store, jobId, 'collect');
    await updateJob(store, jobId, { collected: 0 });
  });
}

export async function endCollecting(store: Store, jobId: string): Promise<void> {
  await store.transaction('rw', store.jobs, store.files, async () => {
    await store.files.delete(jobId);
    await updateJob(store, jobId, { step: 'plan' });
  });
}

export async function saveChunk(
  store: Store,
  jobId: string,
  index: number,
  { summaries, bodies, losses, asked }: Chunk,
): Promise<void> {
  await store.transaction('rw', store.jobs, store.heads, store.bodies, async () => {
    await Promise.all([
      changeJob(store, jobId, (job) => void (job.collected += summaries.length)),
      store.heads.add({ jobId, index, items: summaries, losses, asked }),
      store.bodies.add({ jobId, index, items: bodies }),
    ]);
  });
}

/** Hands over a job's heads a chunk at a time, in the order in which they were staged. */
export async function readSummaries(
  store: Store,
  jobId: string,
  take: (chunk: Omit<Chunk, 'bodies'>) => void,
): Promise<void> {
  await readRowsOfJob(store.heads, jobId, ({ items, losses = [], asked = [] }) =>
    take({ summaries: items, losses, asked }),
  );
}

export async function loadBodies(store: Store, jobId: string, chunk: number): Promise<string[]> {
  return present(await store.bodies.get([jobId, chunk])).items;
}

export async function savePlan(
  store: Store,
  record: PlanRecord,
  plan: Omit<Plan, 'batches' | 'outline'>,
): Promise<void> {
  const { jobId } = record;
  await store.transaction(
    'rw',
    [store.jobs, store.plans, store.transactions, store.rosters, store.findings],
    async () => {
      await deleteRowsOf(jobId, [store.transactions, store.rosters]);
      await dropFindings(store, jobId, 'plan');
      await store.plans.put({ ...record, provenances: (await store.plans.get(jobId))?.provenances });
      for (const index of plan.transactions.keys())
        await store.transactions.add({ jobId, index, items: plan.transactions.at(index) });
      for (const page of plan.typeIndex()) await store.rosters.add({ jobId, ...page });
      await addFindings(store, jobId, 'plan', plan.findings);
      await updateJob(store, jobId, { preview: plan.preview });
    },
  );
}

export async function loadPlan(store: Store, jobId: string): Promise<PlanRecord> {
  return present(await store.plans.get(jobId));
}

export async function updatePlan(store: Store, jobId: string, changes: Partial<PlanRecord>): Promise<void> {
  await store.plans.where({ jobId }).modify((plan) => void Object.assign(plan, changes));
}

/** The planned entries that `keeps`, read a transaction at a time. */
export async function findEntries(
  store: Store,
  jobId: string,
  keeps: (entry: PlanEntry) => boolean,
): Promise<PlanEntry[]> {
  const entries: PlanEntry[] = [];
  await readRowsOfJob(store.transactions, jobId, ({ items }) => entries.push(...items.filter(keeps)));
  return entries;
}

export async function loadTransaction(store: Store, jobId: string, index: number): Promise<PlanEntry[]> {
  return present(await store.transactions.get([jobId, index])).items;
}

function present<T>(row: T | undefined): T {
  if (row) return row;
  throw new FerryError(
    "Part of this job is missing from the browser's storage. Cancel it and preview again.",
  );
}
