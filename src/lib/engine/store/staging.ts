// What a job has collected, and its plan.
import { FerryError } from '../../client/errors';
import type { Finding, FindingKind } from '../../fhir/wording';
import type { Job } from '../job/job';
import type { PlanRecord } from '../job/journal';
import type { TypeIndexItem } from '../plan/describe';
import type { Plan, PlanEntry } from '../plan/plan';
import type { ResourceSummary } from '../plan/summary';
import type { Cursor, InputFile, Loss } from '../sources/source';
import { addFindings, changeJob, dropFindings, listFindings, updateJob } from './jobs';
import { tryToIndexLinkage } from './linkage';
import { deleteRowsOf, modify, readRows, type Store } from './store';

export interface Chunk {
  summaries: ResourceSummary[];
  bodies: string[];
  losses: Loss[];
  asked: string[];
  cursor?: Cursor;
}

export async function loadFiles(store: Store, jobId: string): Promise<InputFile[]> {
  return present(await store.files.get(jobId)).items;
}

/** Drops what was staged after the job's cursor, or without one all of it. Gives the findings that remain. */
export function beginCollecting(outer: Store, jobId: string, cursor: Job['cursor']): Promise<Finding[]> {
  const { chunks = 0, collected = 0, findings = {} } = cursor ?? {};
  return outer.writeWithStaging(async (store) => {
    for (const table of [store.heads, store.bodies])
      await table.delete((await table.keys({ jobId })).filter(([, index]) => index >= chunks));
    let kept: Finding[] = [];
    for (const [kind, count] of Object.entries<number>(findings))
      kept = kept.concat(await listFindings(store, jobId, kind as FindingKind, count));
    await dropFindings(store, jobId, 'collect');
    await addFindings(store, jobId, 'collect', kept);
    await updateJob(store, jobId, { collected });
    return kept;
  });
}

/** A chunk with a cursor moves the job's cursor past itself and past all findings so far. */
export function saveChunk(outer: Store, jobId: string, index: number, chunk: Chunk): Promise<void> {
  const { summaries, bodies, losses, asked, cursor } = chunk;
  return outer.writeWithStaging(async (store) => {
    await Promise.all([
      changeJob(store, jobId, (job) => {
        job.collected += summaries.length;
        if (cursor)
          job.cursor = { chunks: index + 1, collected: job.collected, findings: { ...job.findings } };
      }),
      store.heads.put({ jobId, index, items: summaries, losses, asked, cursor }),
      store.bodies.put({ jobId, index, items: bodies }),
    ]);
  });
}

export async function endCollecting(outer: Store, jobId: string): Promise<void> {
  // Planning reads linkage by key, and a job that is paused has left its rows out of the index.
  await tryToIndexLinkage(outer);
  await outer.writeWithStaging(async (store) => {
    await store.files.delete([jobId]);
    await updateJob(store, jobId, { step: 'plan', cursor: undefined });
  });
}

/** Hands over a job's summaries a chunk at a time, in the order in which they were staged. */
export async function readSummaries(
  store: Store,
  jobId: string,
  take: (chunk: Omit<Chunk, 'bodies'>) => void,
): Promise<void> {
  for await (const { items, losses = [], asked = [] } of readRows(store.heads, { jobId }))
    take({ summaries: items, losses, asked });
}

export async function loadBodies(store: Store, jobId: string, chunk: number): Promise<string[]> {
  return present(await store.bodies.get([jobId, chunk])).items;
}

/** Empty once the job has ended. */
export async function loadStaged(
  store: Store,
  jobId: string,
  chunk: number,
): Promise<[ResourceSummary[], string[]]> {
  const [summaries, bodies] = await Promise.all([
    store.heads.get([jobId, chunk]),
    store.bodies.get([jobId, chunk]),
  ]);
  return [summaries?.items ?? [], bodies?.items ?? []];
}

/** Empty once the job has ended. */
export async function loadTypeIndexPage(
  store: Store,
  jobId: string,
  type: string,
  index: number,
): Promise<TypeIndexItem[]> {
  return (await store.rosters.get([jobId, type, index]))?.items ?? [];
}

export function savePlan(
  outer: Store,
  record: PlanRecord,
  plan: Omit<Plan, 'batches' | 'outline'>,
): Promise<void> {
  const { jobId } = record;
  return outer.writeWithStaging(async (store) => {
    await deleteRowsOf(jobId, [store.transactions, store.rosters]);
    await dropFindings(store, jobId, 'plan');
    await store.plans.put({ ...record, provenances: (await store.plans.get(jobId))?.provenances });
    for (const index of plan.transactions.keys())
      await store.transactions.put({ jobId, index, items: plan.transactions.at(index) });
    for (const page of plan.typeIndex()) await store.rosters.put({ jobId, ...page });
    await addFindings(store, jobId, 'plan', plan.findings);
    await updateJob(store, jobId, { preview: plan.preview });
  });
}

/** A job has one from its preview on, for as long as it may have something to write. */
export async function hasPlan(store: Store, jobId: string): Promise<boolean> {
  return (await store.plans.keys()).includes(jobId);
}

export async function loadPlan(store: Store, jobId: string): Promise<PlanRecord> {
  return present(await store.plans.get(jobId));
}

export function updatePlan(store: Store, jobId: string, changes: Partial<PlanRecord>): Promise<void> {
  return store.write(({ plans }) => modify(plans, [jobId], (plan) => Object.assign(plan, changes)));
}

export async function loadTransaction(store: Store, jobId: string, index: number): Promise<PlanEntry[]> {
  return present(await store.transactions.get([jobId, index])).items;
}

export async function findEntries(
  store: Store,
  jobId: string,
  matches: (entry: PlanEntry) => boolean,
): Promise<PlanEntry[]> {
  const entries: PlanEntry[] = [];
  for await (const { items } of readRows(store.transactions, { jobId }))
    entries.push(...items.filter(matches));
  return entries;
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
  const isSame = ({ node }: PlanEntry): boolean => node === entry.node;
  return outer.writeWithStaging(async (store) => {
    await modify(store.bodies, [[jobId, entry.body.chunk]], ({ items }) => (items[entry.body.slot] = body));
    await modify(
      store.transactions,
      { jobId },
      (row) =>
        row.items.some(isSame) &&
        (row.items = regroup(row.items.map((item) => (isSame(item) ? entry : item)))),
    );
    await addFindings(store, jobId, 'write', findings);
  });
}

/** Takes no room, so that it works while storage is full. */
export function dropStaged(outer: Store, jobId: string): Promise<void> {
  return outer.writeWithStaging(async ({ files, plans, heads, rosters, bodies, transactions }) => {
    for (const table of [files, plans]) await table.delete([jobId]);
    await deleteRowsOf(jobId, [heads, rosters, bodies, transactions]);
  });
}

function present<T>(row: T | undefined): T {
  if (row) return row;
  throw new FerryError('Part of this job is missing from storage.', 'job-incomplete');
}
