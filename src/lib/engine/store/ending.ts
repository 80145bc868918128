// Ending a job, which erases what it no longer needs, and forgetting it.
import { FerryError } from '../../client/errors';
import { digestOf } from '../../fhir/digest';
import { compareWrites } from '../../fhir/resource';
import type { Finding, FindingKind } from '../../fhir/wording';
import { applyChanges, type Ending, type Job } from '../job/job';
import { hasArrived } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { addFindings, changeJob, dropFindings, loadJob } from './jobs';
import { lanesOfJob, readOutcomes } from './journal';
import { FORGOTTEN, hashesInFlight, tryToIndexLinkage } from './linkage';
import { dropStaged, hasPlan } from './staging';
import { deleteRowsOf, deleteWhere, modify, rowsOf, TABLE_NAMES, type Stage, type Store } from './store';

/** They name what did not arrive whole, so they outlive the job. The others would only keep source ids around. */
const LASTING_FINDINGS: FindingKind[] = [
  'unreadable',
  'warning',
  'held-back',
  'conflict',
  'missing',
  'unlinked',
  'unsent',
  'corrected',
  'verify-different',
  'verify-missing',
  'verify-unreadable',
  'verify-dangling',
  'undo-left',
];

/** Ends a job and deletes all that it can no longer use. Gives the findings that were erased with its names. */
export async function endJob(
  outer: Store,
  jobId: string,
  ending: Ending,
  findings: Finding[] = [],
): Promise<Finding[]> {
  const { state, error } = ending;
  await tryToIndexLinkage(outer);
  return outer.writeWithStaging(async (store) => {
    const { preview, earlierDrops, step, tally, undo: begun } = await loadJob(store, jobId);
    // An undo that was stopped before it could change the target leaves no trace.
    const undo =
      begun && (state === 'undone' || begun.hasBegunDeleting || begun.deleted > 0 || begun.opened)
        ? begun
        : undefined;
    if (!undo) await dropFindings(store, jobId, 'undo');
    // After an undo, what a retry would attach to may have been deleted.
    const retryQueue = ending.keepsRetryQueue && !undo ? 'kept' : undefined;
    await (retryQueue ? pruneToRetryQueue : dropStaged)(store, jobId);

    const isPassing = (kind: FindingKind): boolean => !LASTING_FINDINGS.includes(kind);
    await takeFindings(store, jobId, isPassing);
    await changeJob(store, jobId, (job) => {
      for (const kind of (Object.keys(job.findings) as FindingKind[]).filter(isPassing))
        delete job.findings[kind];
      applyChanges(job, {
        state,
        error,
        retryQueue,
        undo,
        preview: preview && {
          ...preview,
          dates: undefined,
          contradictions: undefined,
          otherPatients: undefined,
        },
        earlierDrops: earlierDrops?.map((drop) => ({ ...drop, renamed: undefined })),
        patient: undefined,
      });
    });
    await addFindings(store, jobId, 'write', findings);
    const isNothingOwed =
      state === 'done' ||
      (state === 'undone' && tally.unknown === 0) ||
      (state === 'cancelled' && step !== 'write');
    return isNothingOwed ? eraseNames(store, jobId) : [];
  });
}

/** Of all that is staged, keeps the entries and content of what has not arrived. */
async function pruneToRetryQueue(store: Store, jobId: string): Promise<void> {
  await store.files.delete([jobId]);
  await deleteRowsOf(jobId, [store.heads, store.rosters]);
  const arrived = new Set<number>();
  await readOutcomes(store, jobId, (outcome) =>
    arrived[hasArrived(outcome) ? 'add' : 'delete'](outcome.node),
  );
  const slots = new Map<number, Set<number>>();
  await modify(store.transactions, { jobId }, (row) => {
    row.items = row.items.filter(({ node }) => !arrived.has(node));
    for (const { body } of row.items)
      slots.set(body.chunk, (slots.get(body.chunk) ?? new Set()).add(body.slot));
  });
  await store.bodies.delete((await store.bodies.keys({ jobId })).filter(([, chunk]) => !slots.has(chunk)));
  await modify(store.bodies, { jobId }, (row) => {
    row.items = row.items.map((body, slot) => (slots.get(row.index)?.has(slot) ? body : ''));
  });
}

/** Removes all that could name a source's resource or quote its content. Gives the findings that it took away. */
export function eraseNames(outer: Store, jobId: string): Promise<Finding[]> {
  return outer.write(async (store) => {
    const erased = await takeFindings(
      store,
      jobId,
      (kind, stage) => stage === 'collect' || stage === 'plan' || (stage === 'write' && kind !== 'warning'),
    );
    // These warn of requests that may yet arrive, and their details speak of the target alone.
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
    await changeJob(store, jobId, (job) => {
      job.isNameless = true;
      if (job.fileNameHashes) job.recipe.source.files = [];
    });
    return erased;
  });
}

/** Deletes findings, and gives them. They stay counted in the job. */
async function takeFindings(
  store: Store,
  jobId: string,
  matches: (kind: FindingKind, stage: Stage) => boolean,
): Promise<Finding[]> {
  const rows = (await rowsOf(store.findings, { jobId })).filter(({ kind, stage }) => matches(kind, stage));
  await store.findings.delete(rows.map(({ id = 0 }) => id));
  return rows.flatMap(({ items }) => items);
}

/** Whether the job's staged content outlasts a cancel, or is needed to record one. */
export function needsStaged({ retryQueue, undo, handOver }: Job): boolean {
  return retryQueue !== undefined || undo !== undefined || handOver?.files !== undefined;
}

/** For a job that has written to no target, and so leaves nothing to remember. */
export function deleteUnstarted(store: Store, jobId: string): Promise<void> {
  return store.write(async ({ jobs, findings }) => {
    await deleteWhere(findings, { jobId });
    await jobs.delete([jobId]);
  });
}

/** Storage that is full takes no write, but still deletes. So a started job that has lost its plan counts as cancelled. */
export async function hasUnrecordedCancel(outer: Store, job: Job): Promise<boolean> {
  if (!mayBeCancelled(job)) return false;
  // The job may have ended since it was read, which takes its plan too.
  return outer.read(async (store) => {
    const latest = (await hasPlan(store, job.id)) ? undefined : await store.jobs.get(job.id);
    return latest !== undefined && mayBeCancelled(latest);
  });
}

function mayBeCancelled(job: Job): boolean {
  const { step, state, task } = job;
  const isOpen = step === 'write' && (state === 'running' || state === 'paused');
  return isOpen && !needsStaged(job) && (task?.ending?.state ?? 'cancelled') === 'cancelled';
}

/** Records such a cancel, and gives the job as it then is. */
export async function completeCancel(store: Store, job: Job): Promise<Job> {
  if (!(await hasUnrecordedCancel(store, job))) return job;
  await endJob(store, job.id, { state: 'cancelled' });
  return loadJob(store, job.id);
}

/** All or nothing. A new chunk of linkage tells other jobs' plans that they are stale. */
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
    await deleteRowsOf(jobId, [store.findings, store.lanes, store.outcomes, store.undoSteps]);
    await store.jobs.delete([jobId]);
  });
}

/** Gives whether the job had any. Only its rows show what it did to other jobs' copies, so that much is kept. */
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
    for (const name of TABLE_NAMES) await deleteWhere<never>(store[name]);
  });
}
