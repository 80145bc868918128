import { FerryError } from '../../client/errors';
import { sweepCopies, type Pass } from '../delete/sweep';
import type { Undo } from '../job/facts';
import type { Ending } from '../job/job';
import { describeInFlight } from '../job/journal';
import { groupBy } from '../plan/collections';
import { countUndo, loadCopies } from '../run/outcomes';
import type { Run } from '../run/run';
import { resetStage } from '../store/jobs';
import { lanesOfJob, loadUndoSteps, saveProgress } from '../store/journal';
import { linkageFromJobOn } from '../store/linkage';
import { retireLanes, settleOpenIntents } from '../target/rest/lanes';
import { stopIfStorageBehind } from '../target/rest/storage-behind';

/** Deletes what a job created and nothing needs. An undo starts from what the target holds, so resuming is starting again. */
export async function undoJob(run: Run): Promise<Ending> {
  await stopIfStorageBehind(run, run.job);
  if (run.job.task?.ending) return run.job.task.ending;
  // What was on its way has to be known, and a receipt refers to what it lists.
  await retireLanes(run);
  const unsettled = describeInFlight(await lanesOfJob(run.store, run.job.id));
  if (unsettled) throw new FerryError(unsettled);
  await settleOpenIntents(run);
  await sweepCopies(run, () => beginPass(run));
  return { state: 'undone' };
}

async function beginPass({ store, job }: Run): Promise<Pass> {
  const [copies, steps] = [await loadCopies(store, job.id), await loadUndoSteps(store, job.id)];
  const undo: Undo = { ...job.undo, ...countUndo(copies, steps), isUnsearched: undefined };
  const rows = groupBy(await linkageFromJobOn(store, job), ({ reference }) => reference);
  await store.write(async (inner) => {
    // An empty chunk of linkage makes other jobs plan again before they write.
    await resetStage(inner, job.id, 'undo', { undo });
    await inner.linkage.put({ jobId: job.id, target: job.target, items: [] });
  });
  const save: Pass['save'] = (unsaved) =>
    saveProgress(store, job, { ...unsaved, stage: 'undo', changes: { undo } });
  return { copies, steps, sweep: undo, since: job.firstWrite, rows, leftKind: 'undo-left', save };
}
