import { FerryError } from '../../client/errors';
import { typeIn } from '../../fhir/reference';
import { at } from '../../plan/collections';
import { lanesOfJob } from '../../store/checkpoints';
import { loadJob } from '../../store/jobs';
import { finish } from '../finish';
import { retireLane } from '../lanes/retire';
import { Limits } from '../limits';
import { settleOpenIntents } from '../open-intents';
import type { Run } from '../run';
import { inTurn } from '../turn';
import { mayYieldIfOpened, openAndDelete } from './cycles';
import { Deleter } from './deleter';
import { Standing } from './standing';
import { dependentsFirst } from './order';
import { UnsearchableError, visitWrittenSince } from './referrers';
import { Survey } from './survey';

/** Deletes what a job created and nothing needs. It starts from what the target holds, so Resume is the same again. */
export function undoJob(run: Run): Promise<void> {
  return inTurn(run, async () => {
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
  for (const lane of await lanesOfJob(db, job.id)) {
    const note = await retireLane(run, lane);
    if (note && lane.intent) throw new FerryError(note);
  }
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
  if (standing.open.size > 0 && !standing.undo.trustsTarget) await holdWhatOthersNeed(run, standing, survey);

  await run.announce('Deleting');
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
  await standing.save();
  return result;
}

async function holdWhatOthersNeed(run: Run, standing: Standing, survey: Survey): Promise<void> {
  await run.announce('Looking for what refers to them');
  try {
    await visitWrittenSince(run, new Set([...standing.open.keys()].map(typeIn)), (address, resource) => {
      // A search may still show what has been deleted.
      if (!standing.open.has(address) && !standing.gone.has(address)) survey.noteOther(address, resource);
    });
  } catch (error) {
    standing.undo.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await standing.save();
  }
}
