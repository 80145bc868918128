import { FerryError } from '../../client/errors';
import type { Finding, FindingKind } from '../../fhir/wording';
import { deleteRowsOf } from '../../hosts/browser/store/database';
import { applyChanges, type Ending, type Job, type JobChanges } from '../job/job';
import type { InputFile } from '../sources/source';
import { addFindings, dropFindings, keepFindings } from './findings';
import { pruneToRetryQueue } from './leftovers';
import { eraseNames } from './names';
import type { Store } from './store';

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

export async function addJob(store: Store, job: Job, files: InputFile[]): Promise<void> {
  await store.transaction('rw', store.jobs, store.files, async () => {
    await store.jobs.add(job);
    if (files.length > 0) await store.files.add({ jobId: job.id, items: files });
  });
}

export function findJob(store: Store, id: string): Promise<Job | undefined> {
  return store.jobs.get(id);
}

export async function loadJob(store: Store, id: string): Promise<Job> {
  const job = await findJob(store, id);
  if (!job) throw new FerryError('This browser has no such job. Jobs stay in the browser that made them.');
  return job;
}

/** A job has one from its preview on, for as long as it may have something to write. */
export async function hasPlan(store: Store, jobId: string): Promise<boolean> {
  return (await store.plans.where({ jobId }).count()) > 0;
}

/** Newest first. */
export function listJobs(store: Store): Promise<Job[]> {
  return store.jobs.orderBy('createdAt').reverse().toArray();
}

export async function updateJob(store: Store, id: string, changes: JobChanges): Promise<void> {
  await store.jobs.where({ id }).modify((job) => void applyChanges(job, changes));
}

/** Gives what stays of the job's undo: nothing, if that was stopped before it could change the target. */
async function endUndo(store: Store, id: string, state: Ending['state']): Promise<Job['undo']> {
  const { undo } = await loadJob(store, id);
  if (!undo || state === 'undone' || undo.hasBegunDeleting || undo.deleted > 0 || undo.opened) return undo;
  await dropFindings(store, id, 'undo');
  return undefined;
}

/** Ends a job and lets go of all that it can no longer use. Gives the findings that went with its names. */
export async function endJob(
  store: Store,
  id: string,
  { state, error, keepsRetryQueue: wantsRetryQueue }: Ending,
  findings: Finding[] = [],
): Promise<Finding[]> {
  const forPlanning = [store.files, store.heads, store.rosters];
  const forWriting = [store.bodies, store.plans, store.transactions];
  return store.transaction(
    'rw',
    [store.jobs, store.findings, store.outcomes, store.lanes, ...forPlanning, ...forWriting],
    async () => {
      const undo = await endUndo(store, id, state);
      // What a retry would attach to may have been deleted.
      const keepsRetryQueue = wantsRetryQueue && !undo;
      await deleteRowsOf(id, forPlanning);
      if (keepsRetryQueue) await pruneToRetryQueue(store, id);
      else await deleteRowsOf(id, forWriting);
      await keepFindings(store, id, LASTING_FINDINGS);
      await addFindings(store, id, 'write', findings);
      const retryQueue = keepsRetryQueue ? 'kept' : undefined;
      const { preview, earlierDrops, step, tally } = await loadJob(store, id);
      await updateJob(store, id, {
        preview: preview && {
          ...preview,
          dates: undefined,
          contradictions: undefined,
          otherPatients: undefined,
        },
        earlierDrops: earlierDrops?.map((drop) => ({ ...drop, renamed: undefined })),
        state,
        error,
        retryQueue,
        undo,
        patient: undefined,
      });
      const isNothingOwed =
        state === 'done' ||
        (state === 'undone' && tally.unknown === 0) ||
        (state === 'cancelled' && step !== 'write');
      return isNothingOwed ? eraseNames(store, id) : [];
    },
  );
}
