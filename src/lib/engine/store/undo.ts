import type { Finding } from '../../fhir/wording';
import type { Ending, Job } from '../job/job';
import type { VerifyDigest } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { addFindings, dropFindings } from './findings';
import type { Store } from './store';

/** How Ferry looks for what refers to the job's resources. Where it does not, the user relies on the target. */
export type ReferrerSearch = 'whole' | 'where-possible' | 'none';

export interface Undo {
  /** How many resources the job created. */
  total: number;
  deleted: number;
  /** Those that were gone before the undo began. */
  absent: number;
  left: number;
  /** How many the job updated or overwrote. They stay as they are. */
  updated: number;
  search?: ReferrerSearch;
  /** How many of those still there have had links taken out, to open a cycle. */
  opened?: number;
  /** It stopped because the target could not be searched for what refers to them. */
  isUnsearched?: boolean;
  /** All has been read once, so what is gone from now on is taken for its own doing. */
  hasSurveyed?: boolean;
  /** Until then, a cancel leaves the job as if no undo had been asked for. */
  hasBegunDeleting?: boolean;
  /** How the job ends if the undo is cancelled. */
  otherwise?: Ending;
}

/** What an undo has done to one resource, or found done. */
export interface UndoStep {
  node: number;
  status: 'deleted' | 'absent' | 'changed';
  /** Of what it is about to write there, to open a cycle or to close it again. */
  verifyDigest?: VerifyDigest;
  /** The version that has the links which this takes out. */
  whole?: string;
}

export async function loadUndoSteps(store: Store, jobId: string): Promise<UndoStep[]> {
  return (await store.undoSteps.where({ jobId }).toArray()).flatMap(({ items }) => items);
}

/** Forgets what was left, which is judged anew, and makes other jobs plan again before they write. */
export async function beginUndoPass(store: Store, { id: jobId, target }: Job, undo: Undo): Promise<void> {
  await store.transaction('rw', store.jobs, store.findings, store.linkage, async () => {
    await dropFindings(store, jobId, 'undo');
    await store.linkage.add({ jobId, target, items: [] });
    await store.jobs.update(jobId, { undo });
  });
}

export interface UndoProgress {
  steps: UndoStep[];
  rows: LinkageRow[];
  left: Finding[];
}

export async function saveUndo(
  store: Store,
  { id: jobId, target }: Job,
  undo: Undo,
  { steps, rows, left }: UndoProgress,
): Promise<void> {
  await store.transaction('rw', store.jobs, store.findings, store.linkage, store.undoSteps, async () => {
    if (steps.length > 0) await store.undoSteps.add({ jobId, items: steps });
    if (rows.length > 0) await store.linkage.add({ jobId, target, items: rows });
    await addFindings(store, jobId, 'undo', left);
    await store.jobs.update(jobId, { undo });
  });
}
