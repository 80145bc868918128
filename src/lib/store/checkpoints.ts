import type { LinkageRow } from '../linkage/row';
import { changeJob } from './change-job';
import type { Database } from './database';
import type { Job, LaneRecord, Outcome, Stray } from './records';
import { readRowsOfJob } from './rows';
import { addToTally, hasArrived, resetTally } from './tally';

export interface Checkpoint extends Pick<LaneRecord, 'landmark' | 'strays'> {
  outcomes?: Outcome[];
  rows?: LinkageRow[];
  /** The hashes of what may or may not have arrived. */
  unknown?: string[];
}

export async function addLane(db: Database, { id, target }: Job): Promise<LaneRecord> {
  const lane = { jobId: id, target, token: crypto.randomUUID() };
  await db.lanes.add(lane);
  return lane;
}

/** Changes `lane` as well. */
export async function updateLane(
  db: Database,
  lane: LaneRecord,
  changes: Partial<LaneRecord>,
): Promise<void> {
  await db.transaction('rw', db.lanes, async () => {
    const stored = await db.lanes.get(lane.token);
    if (stored) await db.lanes.put({ ...stored, ...changes });
  });
  Object.assign(lane, changes);
}

export async function deleteLane(db: Database, { token }: LaneRecord): Promise<void> {
  await db.lanes.delete(token);
}

export function lanesOfJob(db: Database, jobId: string): Promise<LaneRecord[]> {
  return db.lanes.where({ jobId }).toArray();
}

export function lanesOnTarget(db: Database, target: string): Promise<LaneRecord[]> {
  return db.lanes.where({ target }).toArray();
}

export async function loadStrays(db: Database, jobId: string): Promise<Stray[]> {
  return (await lanesOfJob(db, jobId)).flatMap(({ strays = [] }) => strays);
}

/** Closes a lane's intent and stores its outcomes and linkage, all or nothing, and only once. */
export async function checkpoint(
  db: Database,
  lane: LaneRecord,
  { outcomes = [], rows = [], unknown = [], strays = [], landmark }: Checkpoint,
): Promise<void> {
  const { jobId, target, token } = lane;
  const changes = {
    intent: undefined,
    landmark: landmark ?? lane.landmark,
    strays: [...(lane.strays ?? []), ...strays],
  };
  await db.transaction('rw', db.jobs, db.lanes, db.outcomes, db.linkage, async () => {
    const stored = await db.lanes.get(token);
    if (!stored?.intent || stored.intent.id !== lane.intent?.id) return;
    await Promise.all([
      db.lanes.put({ ...stored, ...changes }),
      rows.length + unknown.length > 0 && db.linkage.add({ jobId, target, items: rows, unknown }),
      storeOutcomes(db, jobId, outcomes),
    ]);
    if (strays.length > 0) await db.jobs.update(jobId, { hasStrays: true });
  });
  Object.assign(lane, changes);
}

export async function addOutcomes(db: Database, jobId: string, outcomes: Outcome[]): Promise<void> {
  if (outcomes.length === 0) return;
  await db.transaction(
    'rw',
    db.jobs,
    db.outcomes,
    async () => void (await storeOutcomes(db, jobId, outcomes)),
  );
}

async function storeOutcomes(db: Database, jobId: string, outcomes: Outcome[]): Promise<void> {
  if (outcomes.length === 0) return;
  const count = (job: Job): void => outcomes.forEach((outcome) => addToTally(job, outcome));
  await Promise.all([changeJob(db, jobId, count), db.outcomes.add({ jobId, items: outcomes })]);
}

/** Hands over all of a job's outcomes, oldest first, without holding them. */
export async function readOutcomes(
  db: Database,
  jobId: string,
  take: (outcome: Outcome) => void,
): Promise<void> {
  await readRowsOfJob(db.outcomes, jobId, ({ items }) => items.forEach((outcome) => take(outcome)));
}

/** The latest outcome of each node, where that `counts`. */
export async function loadOutcomes(
  db: Database,
  jobId: string,
  counts: (outcome: Outcome) => boolean = () => true,
): Promise<Map<number, Outcome>> {
  const outcomes = new Map<number, Outcome>();
  await readOutcomes(db, jobId, (outcome) => {
    if (counts(outcome)) outcomes.set(outcome.node, outcome);
    else outcomes.delete(outcome.node);
  });
  return outcomes;
}

/** The first `count` that have arrived whole and that it `keeps`. Those never change, so it need not read on. */
export async function findArrivals(
  db: Database,
  jobId: string,
  keeps: (outcome: Outcome) => boolean,
  count: number,
): Promise<Outcome[]> {
  const found: Outcome[] = [];
  await db.outcomes
    .where({ jobId })
    .until(() => found.length >= count)
    .each(({ items }) => {
      for (const outcome of items) if (hasArrived(outcome) && keeps(outcome)) found.push(outcome);
    });
  return found.slice(0, count);
}

/** With their tally. Call inside a transaction on jobs and outcomes. */
export async function dropOutcomes(db: Database, jobId: string): Promise<void> {
  await db.outcomes.where({ jobId }).delete();
  await changeJob(db, jobId, resetTally);
}
