// What a job has done on its target: lanes with their intents, outcomes, and the steps of an undo.
import type { Finding } from '../../fhir/wording';
import type { Undo } from '../job/facts';
import { addToTally, resetTally, type Job, type JobChanges } from '../job/job';
import {
  hasArrived,
  isCurrent,
  itemsInFlight,
  type LaneRecord,
  type Outcome,
  type UndoStep,
  type UnrecordedWrite,
} from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { addFindings, changeJob, dropFindings, updateJob } from './jobs';
import { appendLinkage, clearUnknown } from './linkage';
import { updatePlan } from './staging';
import { deleteWhere, modify, readRows, rowsOf, type Store } from './store';

export function generationName({ id, generation = 0 }: Job): string {
  return `${id}-${generation}`;
}

/** The token follows from the job, so storage that was put back finds the receipts of lanes that it never saw. */
export function newLane(job: Job, index: number): LaneRecord {
  const { id: jobId, target, generation = 0 } = job;
  return { jobId, target, generation, token: `${generationName(job)}-${index}` };
}

export function addLane(outer: Store, job: Job): Promise<LaneRecord> {
  return outer.write(async (store) => {
    const lane = newLane(job, (await currentLanes(store, job)).length);
    // Replacing a lane would lose its intent.
    if (await store.lanes.get(lane.token)) throw new Error(`The lane ${lane.token} exists.`);
    await store.lanes.put(lane);
    return lane;
  });
}

export function lanesOfJob(store: Store, jobId: string): Promise<LaneRecord[]> {
  return store.read(({ lanes }) => rowsOf(lanes, { jobId }));
}

export function lanesOnTarget(store: Store, target: string): Promise<LaneRecord[]> {
  return store.read(({ lanes }) => rowsOf(lanes, { target }));
}

export async function currentLanes(store: Store, job: Job): Promise<LaneRecord[]> {
  return (await lanesOfJob(store, job.id)).filter((lane) => isCurrent(lane, job));
}

export async function loadUnrecordedWrites(store: Store, jobId: string): Promise<UnrecordedWrite[]> {
  return (await lanesOfJob(store, jobId)).flatMap(({ unrecorded = [] }) => unrecorded);
}

/** Changes `lane` as well, once the changes are on disk. */
export async function updateLane(
  store: Store,
  lane: LaneRecord,
  changes: Partial<LaneRecord>,
): Promise<void> {
  await store.write(({ lanes }) => modify(lanes, [lane.token], (stored) => Object.assign(stored, changes)));
  Object.assign(lane, changes);
}

export interface Checkpoint extends Pick<LaneRecord, 'sentinel' | 'unrecorded'> {
  outcomes?: Outcome[];
  rows?: LinkageRow[];
  /** The hashes of what may or may not have arrived. */
  unknown?: string[];
}

/** Closes a lane's intent and stores its outcomes and linkage, all or nothing, and only once. */
export async function checkpoint(
  outer: Store,
  lane: LaneRecord,
  { outcomes = [], rows = [], unknown = [], unrecorded = [], sentinel }: Checkpoint,
): Promise<void> {
  const { jobId, target, token } = lane;
  const changes = {
    intent: undefined,
    sentinel: sentinel ?? lane.sentinel,
    unrecorded: [...(lane.unrecorded ?? []), ...unrecorded],
  };
  await outer.write(async (store) => {
    const stored = await store.lanes.get(token);
    if (!stored?.intent || stored.intent.id !== lane.intent?.id) return;
    await Promise.all([
      store.lanes.put({ ...stored, ...changes }),
      appendLinkage(store, { id: jobId, target }, rows, unknown),
      addOutcomes(store, jobId, outcomes),
    ]);
    if (unrecorded.length > 0) await updateJob(store, jobId, { hasUnrecordedWrites: true });
  });
  Object.assign(lane, changes);
}

export async function addOutcomes(outer: Store, jobId: string, items: Outcome[]): Promise<void> {
  if (items.length === 0) return;
  const count = (job: Job): void => items.forEach((outcome) => addToTally(job, outcome));
  await outer.write((store) =>
    Promise.all([changeJob(store, jobId, count), store.outcomes.put({ jobId, items })]),
  );
}

/** Hands over all of a job's outcomes, oldest first, without holding them. */
export function readOutcomes(store: Store, jobId: string, take: (outcome: Outcome) => void): Promise<void> {
  return store.read(async ({ outcomes }) => {
    for await (const { items } of readRows(outcomes, { jobId })) for (const outcome of items) take(outcome);
  });
}

/** The latest outcome of each node, where that `matches`. */
export async function loadOutcomes(
  store: Store,
  jobId: string,
  matches: (outcome: Outcome) => boolean = () => true,
): Promise<Map<number, Outcome>> {
  const outcomes = new Map<number, Outcome>();
  await readOutcomes(store, jobId, (outcome) => {
    if (matches(outcome)) outcomes.set(outcome.node, outcome);
    else outcomes.delete(outcome.node);
  });
  return outcomes;
}

/** The first `count` matches that have arrived whole. Those never change, so the rest need not be read. */
export async function findArrivals(
  store: Store,
  jobId: string,
  matches: (outcome: Outcome) => boolean,
  count: number,
): Promise<Outcome[]> {
  const found: Outcome[] = [];
  for await (const { items } of readRows(store.outcomes, { jobId })) {
    for (const outcome of items) if (hasArrived(outcome) && matches(outcome)) found.push(outcome);
    if (found.length >= count) break;
  }
  return found.slice(0, count);
}

/** Replaces the latest outcome of each node, or drops it, and counts them anew. */
export function rewriteOutcomes(
  outer: Store,
  jobId: string,
  rewrite: (outcome: Outcome) => Outcome | undefined,
): Promise<void> {
  return outer.write(async (store) => {
    const latest = [...(await loadOutcomes(store, jobId)).values()];
    await deleteWhere(store.outcomes, { jobId });
    await changeJob(store, jobId, resetTally);
    await addOutcomes(
      store,
      jobId,
      latest.flatMap((outcome) => rewrite({ ...outcome, revises: false }) ?? []),
    );
  });
}

/** Sets aside the refusals and what they held back, or those among `retried`, so that the job writes them next. */
export function reopenRetryQueue(outer: Store, jobId: string, retried?: Set<number>): Promise<void> {
  return outer.write(async (store) => {
    const reopened = (await store.plans.get(jobId))?.reopened ?? [];
    await rewriteOutcomes(store, jobId, (outcome) => {
      const isDue = ['refused', 'held-back'].includes(outcome.status) && (retried?.has(outcome.node) ?? true);
      return isDue ? void reopened.push(outcome) : outcome;
    });
    await updatePlan(store, jobId, { retried, reopened });
    await changeJob(store, jobId, ({ task }) => task?.kind === 'retry' && (task.hasBegun = true));
  });
}

/** What a retry did not get to is as it was before. What is still on its way has to wait for that. */
export function restoreUnretried(outer: Store, jobId: string): Promise<void> {
  return outer.write(async (store) => {
    const { reopened = [] } = (await store.plans.get(jobId)) ?? {};
    if (reopened.length === 0) return;
    const unretried = new Map(reopened.map((outcome) => [outcome.node, outcome]));
    await readOutcomes(store, jobId, ({ node }) => unretried.delete(node));
    const waiting: Outcome[] = [];
    for (const { node } of itemsInFlight(await lanesOfJob(store, jobId))) {
      const outcome = unretried.get(node);
      if (outcome && unretried.delete(node)) waiting.push(outcome);
    }
    await addOutcomes(store, jobId, [...unretried.values()]);
    await updatePlan(store, jobId, { reopened: waiting });
  });
}

/** Takes the user's word that the target has none of what the job lists as unknown. */
export function dismissUnknown(outer: Store, { id: jobId, retryQueue }: Job): Promise<void> {
  const reason = 'Its outcome was unknown, and you found that the target does not have it.';
  const unsent: Finding[] = [];
  return outer.write(async (store) => {
    await rewriteOutcomes(store, jobId, (outcome) => {
      if (outcome.status !== 'unknown') return outcome;
      // A retry takes up what is refused.
      if (retryQueue) return { ...outcome, status: 'refused', reason };
      return void unsent.push({ kind: 'unsent', subject: outcome.name ?? '', detail: reason });
    });
    await addFindings(store, jobId, 'write', unsent);
    await clearUnknown(store, jobId);
  });
}

/**
 * Records what a job may have done on its target without a record of it, all or nothing. `unknown` take the place of
 * all outcomes without a copy. `lanes` are all that it may have opened, and are left to be retired.
 */
export async function recordUnaccounted(
  outer: Store,
  job: Job,
  { unknown, hashes, lanes }: { unknown: Outcome[]; hashes: string[]; lanes: LaneRecord[] },
  changes: JobChanges,
): Promise<void> {
  const { id: jobId, target, generation = 0 } = job;
  const all = { ...changes, generation: generation + 1 };
  await outer.write(async (store) => {
    await rewriteOutcomes(store, jobId, (outcome) => (outcome.reference === undefined ? undefined : outcome));
    await addOutcomes(store, jobId, unknown);
    await store.linkage.put({ jobId, target, items: [], unknown: hashes });
    // A stored lane takes the place of a supposed one with its token.
    for (const lane of [...lanes, ...(await currentLanes(store, job))])
      await store.lanes.put({ ...lane, intent: undefined });
    await updateJob(store, jobId, all);
  });
}

export interface UndoProgress {
  steps: UndoStep[];
  rows: LinkageRow[];
  left: Finding[];
}

export async function loadUndoSteps(store: Store, jobId: string): Promise<UndoStep[]> {
  return (await rowsOf(store.undoSteps, { jobId })).flatMap(({ items }) => items);
}

/** Forgets what was left, which is judged anew. An empty chunk of linkage makes other jobs plan again before they write. */
export function beginUndoPass(outer: Store, { id: jobId, target }: Job, undo: Undo): Promise<void> {
  return outer.write(async (store) => {
    await dropFindings(store, jobId, 'undo');
    await store.linkage.put({ jobId, target, items: [] });
    await updateJob(store, jobId, { undo });
  });
}

export function saveUndo(
  outer: Store,
  job: Job,
  undo: Undo,
  { steps, rows, left }: UndoProgress,
): Promise<void> {
  return outer.write(async (store) => {
    if (steps.length > 0) await store.undoSteps.put({ jobId: job.id, items: steps });
    await appendLinkage(store, job, rows);
    await addFindings(store, job.id, 'undo', left);
    await updateJob(store, job.id, { undo });
  });
}
