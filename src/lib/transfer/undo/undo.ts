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
import { Ledger } from './ledger';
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
  const ledger = await Ledger.begin(run);
  const result = { hasStubbornCycles: false };
  if (ledger.open.size === 0) return result;
  await run.announce('Checking what the target holds');
  const survey = new Survey(run, ledger, await run.definitions());
  await survey.readAll();
  if (ledger.open.size > 0 && !ledger.undo.trustsTarget) await holdWhatOthersNeed(run, ledger, survey);

  await run.announce('Deleting');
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
  await ledger.save();
  return result;
}

async function holdWhatOthersNeed(run: Run, ledger: Ledger, survey: Survey): Promise<void> {
  await run.announce('Looking for what refers to them');
  try {
    await visitWrittenSince(run, new Set([...ledger.open.keys()].map(typeIn)), (address, resource) => {
      // A search may still show what has been deleted.
      if (!ledger.open.has(address) && !ledger.gone.has(address)) survey.noteOther(address, resource);
    });
  } catch (error) {
    ledger.undo.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await ledger.save();
  }
}
