import type { LinkageRow } from '../linkage/row';
import type { Database } from './database';
import type { LaneRecord, Outcome } from './records';

export async function saveLane(db: Database, lane: LaneRecord): Promise<void> {
  await db.lanes.put(lane);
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

/** Closes a lane's intent and stores its outcomes and linkage, all or nothing, and only once. */
export async function checkpoint(
  db: Database,
  lane: LaneRecord,
  outcomes: Outcome[],
  rows: LinkageRow[],
): Promise<void> {
  const { jobId, target, token } = lane;
  await db.transaction('rw', db.jobs, db.lanes, db.outcomes, db.linkage, async () => {
    const stored = await db.lanes.get(token);
    if (!stored?.intent || stored.intent.id !== lane.intent?.id) return;
    await db.lanes.put({ ...stored, intent: undefined });
    if (rows.length > 0) await db.linkage.add({ jobId, target, items: rows });
    await addOutcomes(db, jobId, outcomes);
  });
}

export async function addOutcomes(db: Database, jobId: string, outcomes: Outcome[]): Promise<void> {
  if (outcomes.length === 0) return;
  await db.transaction('rw', db.jobs, db.outcomes, async () => {
    await db.outcomes.add({ jobId, items: outcomes });
    await db.jobs.where({ id: jobId }).modify(({ tally }) => {
      for (const { status, revises } of outcomes) {
        tally[status]++;
        if (revises) tally.incomplete--;
      }
    });
  });
}

/** The latest outcome of each node. */
export async function loadOutcomes(db: Database, jobId: string): Promise<Map<number, Outcome>> {
  const outcomes = new Map<number, Outcome>();
  for (const { items } of await db.outcomes.where({ jobId }).toArray()) {
    for (const outcome of items) outcomes.set(outcome.node, outcome);
  }
  return outcomes;
}
