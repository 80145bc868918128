import type { Finding } from '../../fhir/wording';
import type { Undo } from '../job/facts';
import type { Job } from '../job/job';
import type { UndoStep } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { addFindings, dropFindings } from './findings';
import type { Store } from './store';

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
