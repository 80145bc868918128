import { FerryError } from '../../client/errors';
import type { Undo } from '../job/facts';
import type { Ending } from '../job/job';
import { describeInFlight } from '../job/journal';
import { groupBy } from '../plan/collections';
import { Limits } from '../run/limits';
import { countUndo, isCreated, loadCopies } from '../run/outcomes';
import type { Run } from '../run/run';
import { resetStage } from '../store/jobs';
import { lanesOfJob } from '../store/journal';
import { linkageFromJobOn } from '../store/linkage';
import { findItems } from '../store/store';
import { retireLanes, settleOpenIntents } from '../target/rest/lanes';
import { stopIfStorageBehind } from '../target/rest/storage-behind';
import { Deleter, dependentsFirst } from './deleter';
import { holdWhatOthersNeed, UnsearchableError } from './scan';
import { Survey } from './survey';

/** Deletes what a job created and nothing needs. An undo starts from what the target holds, so resuming is starting again. */
export async function undoJob(run: Run): Promise<Ending> {
  await stopIfStorageBehind(run, run.job);
  if (run.job.task?.ending) return run.job.task.ending;
  // What was on its way has to be known, and a receipt refers to what it lists.
  await retireLanes(run);
  const unsettled = describeInFlight(await lanesOfJob(run.store, run.job.id));
  if (unsettled) throw new FerryError(unsettled);
  await settleOpenIntents(run);
  // Opening a cycle changes what may have to stay, so that waits for a second look at what refers to it.
  if (await sweep(run, false)) await sweep(run, true);
  return { state: 'undone' };
}

/** Gives whether a cycle stayed that may go once it is opened. */
async function sweep(run: Run, opensCycles: boolean): Promise<boolean> {
  const { store, job } = run;
  const copies = await loadCopies(store, job.id);
  const steps = await findItems(store.undoSteps, { jobId: job.id });
  const undo: Undo = { ...job.undo, ...countUndo(copies, steps), isUnsearched: undefined };
  const rows = groupBy(await linkageFromJobOn(store, job), ({ reference }) => reference);
  await store.write(async (inner) => {
    // What was left is judged anew. An empty chunk of linkage makes other jobs plan again before they write.
    await resetStage(inner, job.id, 'undo', { undo });
    await inner.linkage.put({ jobId: job.id, target: job.target, items: [] });
  });
  const survey = new Survey(run, undo, rows, await run.definitions());
  survey.takeUp(copies, steps);
  if (survey.open.size === 0) return false;

  await run.announce('Checking what the target holds');
  await survey.readAll(copies.filter((copy) => !isCreated(copy)));
  try {
    if (survey.open.size > 0 && undo.search !== 'none') await holdWhatOthersNeed(survey, opensCycles);
  } catch (error) {
    undo.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await survey.save();
  }

  await run.announce('Deleting');
  undo.hasBegunDeleting = true;
  await survey.save();
  const deleter = new Deleter(run, survey, (await Limits.load(run)).current.entries, opensCycles);
  await deleter.deleteAll(dependentsFirst([...survey.open.values()], survey.links));
  await deleter.closeAgain();
  await survey.save();
  return deleter.hasStubbornCycles;
}
