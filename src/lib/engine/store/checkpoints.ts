import { addToTally, resetTally, type Job } from '../job/job';
import { hasArrived, isCurrent, type LaneRecord, type Outcome, type UnrecordedWrite } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { changeJob } from './change-job';
import { readRowsOfJob } from './rows';
import type { Store } from './store';

export interface Checkpoint extends Pick<LaneRecord, 'sentinel' | 'unrecorded'> {
  outcomes?: Outcome[];
  rows?: LinkageRow[];
  /** The hashes of what may or may not have arrived. */
  unknown?: string[];
}

export function generationName({ id, generation = 0 }: Job): string {
  return `${id}-${generation}`;
}

/** Its token follows from the job, so storage that was put back finds the receipts of lanes that it never saw. */
export function newLane(job: Job, index: number): LaneRecord {
  const { id: jobId, target, generation = 0 } = job;
  return { jobId, target, generation, token: `${generationName(job)}-${index}` };
}

export function addLane(store: Store, job: Job): Promise<LaneRecord> {
  return store.transaction('rw', store.lanes, async () => {
    const lane = newLane(job, (await currentLanes(store, job)).length);
    await store.lanes.add(lane);
    return lane;
  });
}

export async function currentLanes(store: Store, job: Job): Promise<LaneRecord[]> {
  return (await lanesOfJob(store, job.id)).filter((lane) => isCurrent(lane, job));
}

/** Changes `lane` as well. */
export async function updateLane(
  store: Store,
  lane: LaneRecord,
  changes: Partial<LaneRecord>,
): Promise<void> {
  await store.transaction('rw', store.lanes, async () => {
    const stored = await store.lanes.get(lane.token);
    if (stored) await store.lanes.put({ ...stored, ...changes });
  });
  Object.assign(lane, changes);
}

export async function deleteLane(store: Store, { token }: LaneRecord): Promise<void> {
  await store.lanes.delete(token);
}

export function lanesOfJob(store: Store, jobId: string): Promise<LaneRecord[]> {
  return store.lanes.where({ jobId }).toArray();
}

export function lanesOnTarget(store: Store, target: string): Promise<LaneRecord[]> {
  return store.lanes.where({ target }).toArray();
}

export async function loadUnrecordedWrites(store: Store, jobId: string): Promise<UnrecordedWrite[]> {
  return (await lanesOfJob(store, jobId)).flatMap(({ unrecorded = [] }) => unrecorded);
}

/** Closes a lane's intent and stores its outcomes and linkage, all or nothing, and only once. */
export async function checkpoint(
  store: Store,
  lane: LaneRecord,
  { outcomes = [], rows = [], unknown = [], unrecorded = [], sentinel }: Checkpoint,
): Promise<void> {
  const { jobId, target, token } = lane;
  const changes = {
    intent: undefined,
    sentinel: sentinel ?? lane.sentinel,
    unrecorded: [...(lane.unrecorded ?? []), ...unrecorded],
  };
  await store.transaction('rw', store.jobs, store.lanes, store.outcomes, store.linkage, async () => {
    const stored = await store.lanes.get(token);
    if (!stored?.intent || stored.intent.id !== lane.intent?.id) return;
    await Promise.all([
      store.lanes.put({ ...stored, ...changes }),
      rows.length + unknown.length > 0 && store.linkage.add({ jobId, target, items: rows, unknown }),
      storeOutcomes(store, jobId, outcomes),
    ]);
    if (unrecorded.length > 0) await store.jobs.update(jobId, { hasUnrecordedWrites: true });
  });
  Object.assign(lane, changes);
}

export async function addOutcomes(store: Store, jobId: string, outcomes: Outcome[]): Promise<void> {
  if (outcomes.length === 0) return;
  await store.transaction(
    'rw',
    store.jobs,
    store.outcomes,
    async () => void (await storeOutcomes(store, jobId, outcomes)),
  );
}

async function storeOutcomes(store: Store, jobId: string, outcomes: Outcome[]): Promise<void> {
  if (outcomes.length === 0) return;
  const count = (job: Job): void => outcomes.forEach((outcome) => addToTally(job, outcome));
  await Promise.all([changeJob(store, jobId, count), store.outcomes.add({ jobId, items: outcomes })]);
}

/** Hands over all of a job's outcomes, oldest first, without holding them. */
export async function readOutcomes(
  store: Store,
  jobId: string,
  take: (outcome: Outcome) => void,
): Promise<void> {
  await readRowsOfJob(store.outcomes, jobId, ({ items }) => items.forEach((outcome) => take(outcome)));
}

/** The latest outcome of each node, where that `counts`. */
export async function loadOutcomes(
  store: Store,
  jobId: string,
  counts: (outcome: Outcome) => boolean = () => true,
): Promise<Map<number, Outcome>> {
  const outcomes = new Map<number, Outcome>();
  await readOutcomes(store, jobId, (outcome) => {
    if (counts(outcome)) outcomes.set(outcome.node, outcome);
    else outcomes.delete(outcome.node);
  });
  return outcomes;
}

/** The first `count` that have arrived whole and that it `keeps`. Those never change, so it need not read on. */
export async function findArrivals(
  store: Store,
  jobId: string,
  keeps: (outcome: Outcome) => boolean,
  count: number,
): Promise<Outcome[]> {
  const found: Outcome[] = [];
  await store.outcomes
    .where({ jobId })
    .until(() => found.length >= count)
    .each(({ items }) => {
      for (const outcome of items) if (hasArrived(outcome) && keeps(outcome)) found.push(outcome);
    });
  return found.slice(0, count);
}

/** With their tally. Call inside a transaction on jobs and outcomes. */
export async function dropOutcomes(store: Store, jobId: string): Promise<void> {
  await store.outcomes.where({ jobId }).delete();
  await changeJob(store, jobId, resetTally);
}
