// What a job has done on its target: its lanes with their intents, and its outcomes.
import { IntMap } from '../../compact/by-number';
import type { Finding } from '../../fhir/wording';
import type { HandOver } from '../job/facts';
import { addToTally, applyChanges, emptyTally, type Job, type JobChanges } from '../job/job';
import { isCurrent, itemsInFlight, newLane, typeOfOutcome } from '../job/journal';
import type { LaneRecord, Outcome, UndoStep } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { inParts } from '../plan/collections';
import { addFindings, loadJob, updateJob } from './jobs';
import { clearUnknown } from './linkage';
import { updatePlan } from './staging';
import { findItems, readRows, rowsOf, type Stage, type Store } from './store';

const OUTCOMES_PER_ROW = 1000;

type Owner = Pick<Job, 'id' | 'target'>;
type Rewrite = (outcome: Outcome) => Outcome | undefined;

/** What a step of a job has to record. */
export interface JobProgress {
  outcomes?: Outcome[];
  rows?: LinkageRow[];
  /** The hashes of what may or may not have arrived. Other jobs hold those resources back. */
  unknown?: string[];
  undoSteps?: UndoStep[];
  findings?: Finding[];
  /** The stage of those findings, unless it is `write`. */
  stage?: Stage;
  changes?: JobChanges;
}

/** Stores the steps' outcomes, linkage and findings together with the job's counts, all or nothing. */
export async function saveProgress(outer: Store, job: Owner, ...steps: JobProgress[]): Promise<void> {
  const { id: jobId, target } = job;
  const hasItems = (list: unknown): boolean => Array.isArray(list) && list.length > 0;
  if (!steps.some((step) => step.changes || Object.values(step).some(hasItems))) return;
  const count = (stored: Job): void => {
    for (const { outcomes = [], changes = {} } of steps) {
      for (const outcome of outcomes) addToTally(stored, outcome);
      applyChanges(stored, changes);
    }
  };
  await outer.write(async (store) => {
    await Promise.all([
      ...steps.flatMap(({ outcomes = [], rows = [], unknown = [], undoSteps = [] }) => [
        rows.length + unknown.length > 0 && store.linkage.put({ jobId, target, items: rows, unknown }),
        outcomes.length > 0 && store.outcomes.put({ jobId, items: outcomes }),
        undoSteps.length > 0 && store.undoSteps.put({ jobId, items: undoSteps }),
      ]),
      steps.some(({ outcomes, changes }) => changes || hasItems(outcomes)) && updateJob(store, jobId, count),
    ]);
    for (const { stage = 'write', findings = [] } of steps) await addFindings(store, jobId, stage, findings);
  });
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

export async function currentLanes(store: Store, job: Job): Promise<LaneRecord[]> {
  return (await lanesOfJob(store, job.id)).filter((lane) => isCurrent(lane, job));
}

/** Hands over all of a job's outcomes, oldest first, without holding them. */
export function readOutcomes(store: Store, jobId: string, take: (outcome: Outcome) => void): Promise<void> {
  return store.read(async ({ outcomes }) => {
    for await (const { items } of readRows(outcomes, { jobId })) for (const outcome of items) take(outcome);
  });
}

/** Hands over the latest outcome of each node, newest first, without holding them. Gives which nodes have one. */
export function readLatestOutcomes(
  store: Store,
  jobId: string,
  take: (outcome: Outcome) => void,
): Promise<(node: number) => boolean> {
  return store.read(async ({ outcomes }) => {
    const seen = new IntMap();
    const hasOutcome = (node: number): boolean => seen.get(node) !== undefined;
    for await (const { items } of readRows(outcomes, (await outcomes.keys({ jobId })).reverse()))
      for (const outcome of items.toReversed()) {
        if (!hasOutcome(outcome.node)) take(outcome);
        seen.set(outcome.node, 0);
      }
    return hasOutcome;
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

/** Hands over the steps of a job's undo and of its deletions, oldest first, without holding them. */
export async function readUndoSteps(
  store: Store,
  jobId: string,
  take: (step: UndoStep) => void,
): Promise<void> {
  for await (const { items } of readRows(store.undoSteps, { jobId })) for (const step of items) take(step);
}

/** What a sync or a withdrawal has done to the copies that it was to delete. */
export function loadRemovalSteps(store: Store, jobId: string): Promise<UndoStep[]> {
  return findItems(store.undoSteps, { jobId }, ({ removal }) => !!removal);
}

/** Replaces the latest outcome of each node, or drops it, and counts them anew. For use in a transaction. */
async function rewriteOutcomes(store: Store, jobId: string, rewrite: Rewrite): Promise<void> {
  const latest = [...(await loadOutcomes(store, jobId)).values()];
  const outcomes = latest.flatMap((outcome) => rewrite({ ...outcome, revises: false }) ?? []);
  const replaced: number[] = [];
  for await (const { id = 0, roster, dismissed } of readRows(store.outcomes, { jobId }))
    if (!roster && !dismissed) replaced.push(id);
  await store.outcomes.delete(replaced);
  await updateJob(store, jobId, { tally: emptyTally(), tallyByType: {} });
  const job = await loadJob(store, jobId);
  for (const part of inParts(outcomes, OUTCOMES_PER_ROW)) await saveProgress(store, job, { outcomes: part });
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
    await updateJob(store, jobId, ({ task }) => task?.kind === 'retry' && (task.hasBegun = true));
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
    await saveProgress(store, await loadJob(store, jobId), { outcomes: [...unretried.values()] });
    await updatePlan(store, jobId, { reopened: waiting });
  });
}

/** Takes the user's word that the target has none of what the job lists as unknown. */
export function dismissUnknown(outer: Store, { id: jobId, retryQueue }: Job): Promise<void> {
  const reason = 'Its outcome was unknown, and you found that the target does not have it.';
  const [unsent, dismissed]: [Finding[], Outcome[]] = [[], []];
  return outer.write(async (store) => {
    await rewriteOutcomes(store, jobId, (outcome) => {
      if (outcome.status !== 'unknown') return outcome;
      // The user may have found it there and deleted it.
      dismissed.push({ node: outcome.node, status: 'unknown', type: typeOfOutcome(outcome) });
      // A retry takes up what is refused.
      if (retryQueue) return { ...outcome, status: 'refused', reason };
      return void unsent.push(asUnsent({ ...outcome, reason }));
    });
    if (dismissed.length > 0) await store.outcomes.put({ jobId, items: [], dismissed });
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
  const retired = { ...changes, generation: generation + 1 };
  await outer.write(async (store) => {
    await rewriteOutcomes(store, jobId, (outcome) => (outcome.reference === undefined ? undefined : outcome));
    await store.linkage.put({ jobId, target, items: [], unknown: hashes });
    // A stored lane takes the place of a supposed one with its token.
    for (const lane of [...lanes, ...(await currentLanes(store, job))])
      await store.lanes.put({ ...lane, intent: undefined });
    await saveProgress(store, job, { outcomes: unknown, changes: retired });
  });
}

/** Drops what an interrupted beginning of a hand-over has left. */
export function resetHandOver(outer: Store, { id }: Job): Promise<void> {
  return outer.write(async (store) => {
    await rewriteOutcomes(store, id, () => undefined);
    await clearUnknown(store, id);
  });
}

/** What has become of some resources that were sent. */
export interface WriteResults {
  outcomes: Outcome[];
  rows: LinkageRow[];
  /** What loses its outcome, since the target was never asked to take it. */
  unsent?: Outcome[];
}

/** Hands the unknown outcomes to `revise` a stored row at a time. Those that it gives replace them. */
export async function reviseUnknown(
  outer: Store,
  job: Job,
  revise: (unknown: Outcome[]) => Promise<WriteResults>,
): Promise<void> {
  for await (const row of readRows(outer.outcomes, { jobId: job.id })) {
    const unknown = row.items.filter(({ status }) => status === 'unknown');
    if (unknown.length === 0) continue;
    const { outcomes, rows, unsent = [] } = await revise(unknown);
    const revised = new Set([...outcomes, ...unsent].map(({ node }) => node));
    if (revised.size === 0) continue;
    await outer.write(async (store) => {
      await store.outcomes.put({ ...row, items: row.items.filter(({ node }) => !revised.has(node)) });
      await updateJob(store, job.id, ({ tally }) => (tally.unknown -= revised.size));
      await saveProgress(store, job, { outcomes, rows, findings: unsent.map(asUnsent) });
    });
  }
}

/**
 * Ends a hand-over to `$import`. Of the resources that it had reserved, other jobs go on holding back only those
 * still unknown.
 */
export function closeHandOver(outer: Store, job: Job, { form, files, round }: HandOver): Promise<void> {
  // An update needs no hash: its row names the copy.
  const hashIfUnknown = ({ status, awaited }: Outcome): string | string[] =>
    (status === 'unknown' && awaited?.replaces === undefined && awaited?.fingerprint?.hash) || [];
  return outer.write(async (store) => {
    await clearUnknown(store, job.id);
    if ((await store.jobs.get(job.id))?.tally.unknown !== 0)
      for await (const { items } of readRows(store.outcomes, { jobId: job.id }))
        await saveProgress(store, job, { unknown: items.flatMap(hashIfUnknown) });
    await updateJob(store, job.id, { handOver: { form, files, round, stage: 'closed', confirmed: 0 } });
  });
}

function asUnsent({ name = '', reason = '' }: Outcome): Finding {
  return { kind: 'unsent', subject: name, detail: reason };
}
