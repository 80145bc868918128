// Ending a job, which erases what it no longer needs, and forgetting it.
import { FerryError } from '../../client/errors';
import { IntMap } from '../../compact/by-number';
import { digestOf } from '../../fhir/digest';
import { compareWrites } from '../../fhir/resource';
import type { Finding, FindingKind } from '../../fhir/wording';
import { applyChanges, needsStaged, type Ending, type Job } from '../job/job';
import { hasArrived, hashesInFlight, type Outcome, type OutcomeStatus } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { getOrAdd } from '../plan/collections';
import { deidentificationOf } from '../recipe/recipe';
import { hashFor } from './aliases';
import { ERASED_ERROR, eraseFileNames, eraseFromJob } from './erasure';
import { addFindings, loadJob, resetStage, updateJob } from './jobs';
import { lanesOfJob, loadOutcomes, readOutcomes } from './journal';
import { FORGOTTEN } from './linkage';
import { indexLinkage } from './linkage-index';
import { forgetSelection } from './selections';
import { dropStaged } from './staging';
import { deleteRows, modify, readRows, rowsOf, TABLE_NAMES, type Stage, type Store } from './store';

/** Findings about what did not arrive whole outlive the job. The others would only keep source ids around. */
const LASTING_FINDINGS =
  /^(unreadable|warning|held-back|conflict|missing|unlinked|unsent|corrected|doubled|withdrawn|deleted|not-deleted)$|^(verify|undo)-/;

type FindingTest = (kind: FindingKind, stage: Stage) => boolean;

/**
 * What was erased from storage at a job's end, and may still be shown once: a finding, an outcome's reason, or the
 * job's error.
 */
export interface Erased extends Omit<Finding, 'kind'>, Partial<Pick<Outcome, 'node' | 'answer'>> {
  kind: FindingKind | OutcomeStatus | 'error';
}

/** Ends a job and deletes all that it can no longer use. */
export async function endJob(outer: Store, id: string, end: Ending, unsent?: Finding[]): Promise<Erased[]> {
  const { state, error, keepsRetryQueue } = end;
  await indexLinkage(outer).catch(() => undefined);
  return outer.writeWithStaging(async (store) => {
    const { step, tally, undo, recipe } = await loadJob(store, id);
    const isUndone = undo && (state === 'undone' || undo.hasBegunDeleting || undo.deleted > 0 || undo.opened);
    // An undo that was stopped before it could change the target leaves no trace.
    if (undo && !isUndone) await resetStage(store, id, 'undo', { undo: undefined });
    // After an undo, what a retry would attach to may have been deleted.
    const retryQueue = keepsRetryQueue && !isUndone ? 'kept' : undefined;
    await (retryQueue ? pruneToRetryQueue : dropStaged)(store, id);

    const isTransient = (kind: string): boolean => !LASTING_FINDINGS.test(kind);
    await takeFindings(store, id, isTransient);
    await updateJob(store, id, (job) => {
      job.findings = Object.fromEntries(Object.entries(job.findings).filter(([kind]) => !isTransient(kind)));
      for (const field of ['dates', 'contradictions', 'otherPatients', 'conflicts'] as const)
        delete job.preview?.[field];
      delete job.preview?.withdrawal?.names;
      // Only how many they were is kept: the list of the withdrawn promises keyed hashes.
      job.recipe.withdraw &&= job.recipe.withdraw.map(() => '');
      for (const drop of job.earlierDrops ?? []) delete drop.renamed;
      applyChanges(job, { state, error, retryQueue });
    });
    await addFindings(store, id, 'write', unsent ?? []);
    const isNothingToRetry =
      state === 'done' ||
      (state === 'undone' && tally.unknown === 0) ||
      (state === 'cancelled' && step !== 'write');
    if (deidentificationOf(recipe)) return eraseSource(store, id);
    if (isNothingToRetry) return eraseNames(store, id);
    // A job with errors keeps its names, but not those of the withdrawn.
    await modify(store.findings, { jobId: id }, ({ kind, items }) => {
      if (kind !== 'withdrawn' && !(recipe.withdraw && kind === 'warning')) return false;
      for (const finding of items) finding.subject = finding.reference ?? '';
      return true;
    });
    return [];
  });
}

/**
 * After a job that de-identifies, nothing of the source stays in storage, not even for a retry. Running the job
 * again sends what is missing.
 */
async function eraseSource(store: Store, jobId: string): Promise<Erased[]> {
  const { target, error, step } = await loadJob(store, jobId);
  const missed = await loadOutcomes(store, jobId, (one) => !!(one.name ?? one.reason) && !hasArrived(one));
  const erased: Erased[] = await eraseNames(store, jobId);
  for (const { status: kind, node, name = '', reference, reason: detail = '', answer } of missed.values())
    erased.push({ kind, subject: reference ?? name, detail, reference, answer, node });
  if (error && error !== ERASED_ERROR && step !== 'write')
    erased.push({ kind: 'error', subject: '', detail: error });
  // A later job settles these, and would store their names with the outcomes.
  await modify(store.lanes, { jobId }, ({ intent }) => {
    for (const item of intent?.items ?? []) [item.name, item.outcome.reason] = [item.type, undefined];
  });
  const hash = await hashFor(store, target);
  await updateJob(store, jobId, (job) => eraseFromJob(job, hash));
  return erased;
}

/** Of all that is staged, keeps the entries and content of what has not arrived. */
async function pruneToRetryQueue(store: Store, jobId: string): Promise<void> {
  await store.files.delete([jobId]);
  await deleteRows({ jobId }, store.summaries, store.typeIndex);
  const arrived = new IntMap();
  await readOutcomes(store, jobId, (last) => arrived.set(last.node, Number(hasArrived(last))));
  const slots = new Map<number, Set<number>>();
  await modify(store.transactions, { jobId }, (row) => {
    row.items = row.items.filter(({ node }) => !arrived.get(node));
    for (const { body } of row.items) getOrAdd(slots, body.chunk, () => new Set()).add(body.slot);
  });
  await store.bodies.delete((await store.bodies.keys({ jobId })).filter(([, chunk]) => !slots.has(chunk)));
  await modify(store.bodies, { jobId }, (row) => {
    row.items = row.items.map((body, slot) => (slots.get(row.index)?.has(slot) ? body : ''));
  });
}

/**
 * "Erase the names": as `eraseNames`, and also the names and paths of the job's files, which are otherwise kept for
 * running it again.
 */
export function eraseAllNames(outer: Store, jobId: string): Promise<void> {
  return outer.write(async (store) => {
    const hash = await hashFor(store, (await loadJob(store, jobId)).target);
    await updateJob(store, jobId, (job) => eraseFileNames(job, hash));
    await eraseNames(store, jobId);
  });
}

/** Removes all that could name a source's resource or quote its content. Gives the findings that it took away. */
export function eraseNames(outer: Store, jobId: string): Promise<Finding[]> {
  return outer.write(async (store) => {
    const isNaming: FindingTest = (kind, stage) =>
      stage === 'collect' || stage === 'plan' || (stage === 'write' && kind !== 'warning');
    const erased = await takeFindings(store, jobId, isNaming);
    // Findings from writing warn of requests that may yet arrive, and their details speak of the target alone.
    await modify(store.findings, { jobId, stage: 'write' }, ({ items }) => {
      for (const finding of items) finding.subject = finding.reference ?? '';
    });
    await modify(store.outcomes, { jobId }, (row) => {
      if (!row.items.some(({ name, reason }) => name ?? reason)) return false;
      return (row.items = row.items.map(({ name, ...outcome }) => ({
        ...outcome,
        ...(name && { type: /^\w+/.exec(name)?.[0] }),
        reason: undefined,
        answer: undefined,
      })));
    });
    // A lane outlasts its job while its receipt cannot be deleted.
    await modify(store.lanes, { jobId }, ({ unrecorded = [] }) => {
      for (const write of unrecorded) write.name = write.reference;
    });
    await updateJob(store, jobId, (job) => {
      job.isNameless = true;
      delete job.toToday?.resource;
      if (job.fileNameHashes) job.recipe.source.files = [];
    });
    return erased;
  });
}

/** Deletes findings, and gives them. They stay counted in the job. */
async function takeFindings(store: Store, jobId: string, matches: FindingTest): Promise<Finding[]> {
  const rows = [];
  for await (const row of readRows(store.findings, { jobId }))
    if (matches(row.kind, row.stage)) rows.push(row);
  await store.findings.delete(rows.map(({ id = 0 }) => id));
  return rows.flatMap(({ items }) => items);
}

/** Storage that is full takes no write, but still deletes. So a started job that has lost its plan counts as cancelled. */
export async function hasUnrecordedCancel(outer: Store, job: Job): Promise<boolean> {
  if (!mayBeCancelled(job)) return false;
  // The job may have ended since it was read, which takes its plan too.
  return outer.read(async (store) => {
    const latest = (await store.plans.keys()).includes(job.id) ? undefined : await store.jobs.get(job.id);
    return latest !== undefined && mayBeCancelled(latest);
  });
}

function mayBeCancelled(job: Job): boolean {
  const { step, state, task } = job;
  const isOpen = step === 'write' && (state === 'running' || state === 'paused');
  return isOpen && !needsStaged(job) && (task?.ending?.state ?? 'cancelled') === 'cancelled';
}

/** Records a cancel that `hasUnrecordedCancel` finds, and gives the job as it then is. */
export async function completeCancel(store: Store, job: Job): Promise<Job> {
  if (!(await hasUnrecordedCancel(store, job))) return job;
  await endJob(store, job.id, { state: 'cancelled' });
  return loadJob(store, job.id);
}

/** Forgets a job, all or nothing. A new chunk of linkage tells other jobs' plans that they are stale. */
export function deleteJob(outer: Store, job: Job, withLinkage: boolean): Promise<void> {
  const { id: jobId, target } = job;
  return outer.writeWithStaging(async (store) => {
    // Without its lane, nobody can find out what an open intent wrote.
    const unknown = withLinkage ? [] : hashesInFlight(await lanesOfJob(store, jobId));
    const hasEmptied = withLinkage && (await emptyLinkage(store, job));
    await modify(store.linkage, { jobId }, (chunk) => (chunk.jobId = FORGOTTEN));
    if (hasEmptied || unknown.length > 0)
      await store.linkage.put({ jobId: FORGOTTEN, target, items: [], unknown });
    await dropStaged(store, jobId);
    await forgetSelection(store, job, withLinkage);
    await deleteRows({ jobId }, store.findings, store.lanes, store.outcomes, store.undoSteps);
    await store.jobs.delete([jobId]);
  });
}

/**
 * Empties the job's linkage, and gives whether it had any. Only its rows show where it overwrote other jobs' copies,
 * so that much is kept, and nothing gets attached to what is there now.
 */
async function emptyLinkage(store: Store, { id: jobId, target }: Job): Promise<boolean> {
  const chunks = await rowsOf(store.linkage, { jobId });
  const own = new Map(chunks.flatMap(({ items }) => items.map((row) => [row.reference, row])));
  const writeOver = ({ reference, written }: LinkageRow): LinkageRow | undefined => {
    const row = own.get(reference);
    const isOver = row && row.written.version !== written.version && compareWrites(row.written, written) > 0;
    return isOver ? row : undefined;
  };

  const displacing = new Set<string>();
  await modify(store.linkage, { target }, (chunk) => {
    const overwritten = chunk.jobId === jobId ? [] : chunk.items.filter(writeOver);
    for (const row of overwritten) {
      // The copy is no longer as this row has it, so it must not be skipped as unchanged.
      if (writeOver(row)?.hash === row.hash) row.links = '';
      else displacing.add(row.reference);
    }
    return overwritten.length > 0;
  });
  for (const chunk of chunks) {
    const items = chunk.items.filter(({ reference }) => displacing.has(reference)).map(withoutSource);
    await store.linkage.put({ ...chunk, items, unknown: [] });
  }
  return chunks.length > 0;
}

/** No source has this hash. The row only shows that an earlier row for that id would lead to another resource. */
function withoutSource({ hash, reference, written }: LinkageRow): LinkageRow {
  return { hash: digestOf(hash), digest: '', links: '', source: {}, traits: [], reference, written };
}

/** The caller holds the locks of `jobIds`. */
export async function deleteEverything(outer: Store, jobIds: string[]): Promise<void> {
  if (await outer.findFault()) return outer.destroy();
  // Emptying, unlike destroying, does not wait for other connections to close.
  await outer.writeWithStaging(async (store) => {
    if ((await store.jobs.keys()).some((id) => !jobIds.includes(id)))
      throw new FerryError('Another job has just begun. Nothing was changed. Try again when it has stopped.');
    for (const name of TABLE_NAMES) await deleteRows(undefined, store[name]);
  });
}
