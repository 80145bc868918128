import { FerryError } from '../../client/errors';
import { at } from '../../plan/collections';
import { lanesOfJob } from '../../store/checkpoints';
import { loadJob } from '../../store/jobs';
import { finish, retireLanes } from '../finish';
import { describeInFlight } from '../in-flight';
import { stopIfStorageBehind } from '../lanes/storage-behind';
import { Limits } from '../limits';
import { settleOpenIntents } from '../write/open-intents';
import type { Run } from '../run';
import { inTurn } from '../turn';
import { closeAgain, mayYieldIfOpened, openAndDelete } from './cycles';
import { Deleter } from './deleter';
import { Standing } from './standing';
import { dependentsFirst } from './order';
import { holdWhatOthersNeed } from './referrers';
import { UnsearchableError } from './scan';
import { Survey } from './survey';

/** Deletes what a job created and nothing needs. It starts from what the target holds, so Resume is the same again. */
export function undoJob(run: Run): Promise<void> {
  return inTurn(run, async () => {
    await stopIfStorageBehind(run, run.job);
    if (run.job.ending) return finish(run, run.job.ending);
    await settleWriting(run);
    // Opening a cycle changes what may have to stay, so that waits for a second look at what refers to it.
    const { hasStubbornCycles } = await sweep(run, false);
    if (hasStubbornCycles) await sweep(run, true);
    await finish(run, { state: 'undone' });
  });
}

/** What was on its way has to be known, and a receipt refers to what it lists. */
async function settleWriting(run: Run): Promise<void> {
  const { db, job } = run;
  await retireLanes(run);
  const unsettled = describeInFlight(await lanesOfJob(db, job.id));
  if (unsettled) throw new FerryError(unsettled);
  await settleOpenIntents(run);
  await run.update({ firstWrite: (await loadJob(db, job.id)).firstWrite });
}

async function sweep(run: Run, opensCycles: boolean): Promise<{ hasStubbornCycles: boolean }> {
  const standing = await Standing.begin(run);
  const result = { hasStubbornCycles: false };
  if (standing.open.size === 0) return result;
  await run.announce('Checking what the target holds');
  const survey = new Survey(run, standing, await run.definitions());
  await survey.readAll();
  try {
    if (standing.open.size > 0 && standing.undo.search !== 'none')
      await holdWhatOthersNeed(run, standing, survey, opensCycles);
  } catch (error) {
    standing.undo.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await standing.save();
  }

  await run.announce('Deleting');
  standing.undo.hasBegunDeleting = true;
  await standing.save();
  const deleter = new Deleter(run, standing, survey, (await Limits.load(run)).current.entries);
  await deleter.deleteAll(
    dependentsFirst([...standing.open.values()], survey.links),
    async (members, failure) => {
      const mayYield = mayYieldIfOpened(run, failure);
      if (mayYield && opensCycles) return openAndDelete(run, standing, deleter, members);
      result.hasStubbornCycles ||= mayYield;
      deleter.noteRefused(
        members.find(({ reference }) => standing.open.has(reference)) ?? at(members, 0),
        failure,
      );
    },
  );
  await closeAgain(run, standing);
  await standing.save();
  return result;
}
