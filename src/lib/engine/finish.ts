import { orAnyFailure, RequestError, SignInError } from '../client/errors';
import type { Finding } from '../fhir/wording';
import type { Ending } from './job/job';
import { hasProblems, hasReachedTarget } from './job/state';
import { Outcomes } from './run/outcomes';
import type { Run } from './run/run';
import { runEach } from './run/schedule';
import { releaseExports } from './stage/exports';
import { isCurrent, lanesOfJob } from './store/checkpoints';
import { endJob, loadJob } from './store/jobs';
import { restoreUnretried } from './store/leftovers';
import { findEntries } from './store/staged';
import { retireLane } from './target/rest/retire';
import { stopIfStorageBehind } from './target/rest/storage-behind';

/** Ends a job: settles what is in flight, deletes the receipts, and drops what was staged. */
export async function finish(run: Run, asked: Ending): Promise<void> {
  const { store, job } = run;
  await run.update({ ending: asked, activity: asked.state === 'cancelled' ? 'Cancelling' : 'Finishing' });
  await releaseExports(run);
  // A download that is given up leaves nothing.
  if (job.download && asked.state === 'cancelled')
    await run.update({ tally: { ...job.tally, created: 0 }, tallyByType: {} });
  // The receipts are about to go, and with them all that shows that the rest may be on the target.
  const checked =
    asked.isForced && hasReachedTarget(job) && (await orAnyFailure(stopIfStorageBehind(run, job)));
  const isAway = checked instanceof RequestError && (checked.isTransient || checked instanceof SignInError);
  const ending = { ...asked, ...job.ending };
  const notes = [ending.error, ...(await retireLanes(run, isAway ? checked : undefined))];
  const error = [...new Set(notes)].filter(Boolean).join('\n') || undefined;
  if (ending.keepsRetryQueue) Object.assign(ending, await endRetry(run));
  run.erased = await endJob(
    store,
    job.id,
    { ...ending, error },
    ending.state === 'failed' ? await nameUnsent(run) : [],
  );
}

/** Gives another ending if the retry was cancelled just as the last of its resources arrived. */
async function endRetry({ store, job }: Run): Promise<Ending | undefined> {
  await restoreUnretried(store, job.id);
  const outcomes = await Outcomes.load(store, job.id);
  if (outcomes.problems.length > 0) return undefined;
  if ((await findEntries(store, job.id, ({ node }) => !outcomes.has(node))).length > 0) return undefined;
  return {
    state: hasProblems(await loadJob(store, job.id)) ? 'done-with-errors' : 'done',
    keepsRetryQueue: false,
  };
}

/** Gives what each had to leave. */
export async function retireLanes(run: Run, away?: RequestError): Promise<Array<string | undefined>> {
  const { store, job } = run;
  const lanes = await lanesOfJob(store, job.id);
  if (lanes.some((lane) => isCurrent(lane, job))) await run.update({ generation: (job.generation ?? 0) + 1 });
  const notes = new Array<string | undefined>(lanes.length);
  // Settling adds to the outcomes, which the lanes after it read.
  const areSettled = lanes.length > 0 && lanes.every(({ intent }) => !intent);
  await runEach(
    lanes,
    () => (areSettled ? run.target.pacer.throttle.concurrency : 1),
    async (lane, index) => void (notes[index] = await retireLane(run, lane, away)),
  );
  return notes;
}

async function nameUnsent({ store, job }: Run): Promise<Finding[]> {
  const outcomes = await Outcomes.load(store, job.id);
  const entries = await findEntries(store, job.id, ({ node }) => !outcomes.has(node));
  return entries.map(({ name }) => ({ kind: 'unsent', subject: name, detail: '' }));
}
