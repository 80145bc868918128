import { FerryError } from '../../client/errors';
import type { Ending } from '../job/job';
import { describeInFlight } from '../job/journal';
import { at } from '../plan/collections';
import { Limits } from '../run/limits';
import type { Run } from '../run/run';
import { lanesOfJob } from '../store/journal';
import { stopIfStorageBehind } from '../target/rest/safeguards';
import { retireLanes, settleOpenIntents } from '../target/rest/settle';
import { closeAgain, mayYieldIfOpened, openAndDelete } from './cycles';
import { Deleter } from './deleter';
import { dependentsFirst } from './order';
import { holdWhatOthersNeed } from './referrers';
import { UnsearchableError } from './scan';
import { UndoLedger } from './standing';
import { Survey } from './survey';

/** Deletes what a job created and nothing needs. It starts from what the target holds, so Resume is the same again. */
export async function undoJob(run: Run): Promise<Ending> {
  await stopIfStorageBehind(run, run.job);
  if (run.job.task?.ending) return run.job.task.ending;
  await settleWriting(run);
  // Opening a cycle changes what may have to stay, so that waits for a second look at what refers to it.
  const { hasStubbornCycles } = await sweep(run, false);
  if (hasStubbornCycles) await sweep(run, true);
  return { state: 'undone' };
}

/** What was on its way has to be known, and a receipt refers to what it lists. */
async function settleWriting(run: Run): Promise<void> {
  const { store, job } = run;
  await retireLanes(run);
  const unsettled = describeInFlight(await lanesOfJob(store, job.id));
  if (unsettled) throw new FerryError(unsettled);
  await settleOpenIntents(run);
}

async function sweep(run: Run, opensCycles: boolean): Promise<{ hasStubbornCycles: boolean }> {
  const ledger = await UndoLedger.begin(run);
  const result = { hasStubbornCycles: false };
  if (ledger.open.size === 0) return result;
  await run.announce('Checking what the target holds');
  const survey = new Survey(run, ledger, await run.definitions());
  await survey.readAll();
  try {
    if (ledger.open.size > 0 && ledger.undo.search !== 'none')
      await holdWhatOthersNeed(run, ledger, survey, opensCycles);
  } catch (error) {
    ledger.undo.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await ledger.save();
  }

  await run.announce('Deleting');
  ledger.undo.hasBegunDeleting = true;
  await ledger.save();
  const deleter = new Deleter(run, ledger, survey, (await Limits.load(run)).current.entries);
  await deleter.deleteAll(
    dependentsFirst([...ledger.open.values()], survey.links),
    async (members, failure) => {
      const mayYield = mayYieldIfOpened(run, failure);
      if (mayYield && opensCycles) return openAndDelete(run, ledger, deleter, members);
      result.hasStubbornCycles ||= mayYield;
      deleter.noteRefused(
        members.find(({ reference }) => ledger.open.has(reference)) ?? at(members, 0),
        failure,
      );
    },
  );
  await closeAgain(run, ledger);
  await ledger.save();
  return result;
}
