// Does a job's task, from where it stands to its next stop.
import { explain, FerryError, isStorageFull, SignInError } from '../client/errors';
import type { Finding } from '../fhir/wording';
import { removePlanned } from './delete/removal';
import { beginWithdrawal, planWithdrawal } from './delete/withdrawal';
import {
  applyChanges,
  atWork,
  doneStateOf,
  hasReachedTarget,
  needsStaged,
  type Ending,
  type Task,
} from './job/job';
import { completeSelection } from './match/selection';
import { targetLock } from './run/environment';
import { Outcomes } from './run/outcomes';
import { FatalError, Run } from './run/run';
import type { Target } from './run/target';
import { confirmReading, prepare, releaseExports } from './stage/collect';
import { deleteJob, endJob } from './store/ending';
import { admitToTarget, findWeakness } from './store/protections';
import { dropStaged, findEntries } from './store/staging';
import { targetOf } from './target';
import { settleInterruptedUndos } from './undo/rewrites';
import { undoJob } from './undo/undo';

const DONE: Ending = { state: 'done' };
const NO_ROOM_TO_CANCEL =
  "Ferry's storage is full, and this job keeps nothing that it can drop without loss.";

/** A failure while collecting ends the job. After that, or with an export in hand, it pauses the job, so no work is lost. */
export async function advanceToStop(run: Run, task: Task): Promise<void> {
  const { job } = run;
  try {
    await makingRoomToCancel(run, task, () => advance(run, task));
  } catch (cause) {
    const error = run.signal.aborted ? undefined : explain(cause, run.remedies);
    const signIn = error && cause instanceof SignInError ? cause.role : undefined;
    const isFinal =
      job.step === 'collect' ? !job.exports : job.step === 'plan' && cause instanceof FatalError;
    if (error && isFinal) run.erased = await endJob(run.store, job.id, { state: 'failed', error });
    else await run.update({ state: 'paused', task: job.task ?? task, error, signIn });
  }
}

async function advance(run: Run, task: Task): Promise<void> {
  const target = targetOf(run.job.recipe.target);
  switch (task.kind) {
    case 'prepare':
      if (run.job.recipe.withdraw) await planWithdrawal(run, target);
      else await prepare(run, target);
      return run.update({ state: 'planned', weakness: await findWeakness(run.store, run.job) });
    case 'write':
    case 'retry':
      return inTurn(run, async () => {
        const ending = await write(run, target, task);
        await run.environment.afterWriting?.(run.job);
        return ending ? finish(run, target, ending) : run.update({ state: 'paused', task });
      });
    case 'undo':
      await target.abandon?.(run);
      return inTurn(run, async () => finish(run, target, await undoJob(run)));
    case 'end':
      return finish(run, target, task.ending);
  }
}

/** Writes the plan. Deletions come last, when the updates have taken out the links to what goes. */
async function write(run: Run, target: Target, task: Task): Promise<Ending | undefined> {
  const { job } = run;
  // Another job may have had its turn since this one's preview.
  const isSending = job.target !== '' && !job.recipe.withdraw && !job.task?.ending;
  const weakness = isSending && (await admitToTarget(run.store, job));
  if (weakness) throw new FerryError(weakness, 'weaker-than-later-job');
  await settleInterruptedUndos(run);
  await confirmReading(run, target, task);
  const ending = job.recipe.withdraw ? await beginWithdrawal(run).then(() => DONE) : await target.write(run);
  // A task with `otherwise`, such as a retry, is on a job that had ended, and whose deletions are done.
  if (!ending?.state.startsWith('done') || task.otherwise || job.target === '') return ending;
  await removePlanned(run);
  const whole = { ...ending, state: doneStateOf(job) };
  await completeSelection(run, whole);
  return whole;
}

/** Waits until no other job is changing the target. Two could each find a resource absent, and both create it. */
async function inTurn(run: Run, work: () => Promise<void>): Promise<void> {
  if (run.job.target === '') return work();
  const { locks } = run.environment;
  const lock = targetLock(run.job.target);
  if (await locks.isHeld(lock)) await run.announce('Waiting for another job that writes to this target');
  const release = await locks.acquire(lock, run.signal);
  // A job that had its turn meanwhile may have settled or stopped this one.
  await run.update({}).then(work).finally(release);
}

/** Ends a job: has the target clear up, and drops what was staged. */
async function finish(run: Run, target: Target, asked: Ending): Promise<void> {
  const { store, job } = run;
  const activity = asked.state === 'cancelled' ? 'Cancelling' : 'Finishing';
  await run.update({ ...atWork(job.step, { kind: 'end', ending: asked }), activity });
  const warning = await target.abandon?.(run);
  if (warning) {
    asked = { ...asked, error: [asked.error, warning].filter(Boolean).join('\n') };
    await run.update({ ...atWork(job.step, { kind: 'end', ending: asked }), activity });
  }
  await releaseExports(run);
  const ending = await target.close(run, asked);
  if (job.step === 'write' && !ending.state.startsWith('done')) await run.environment.outputs?.discard(job);
  run.erased = await endJob(store, job.id, ending, ending.state === 'failed' ? await nameUnsent(run) : []);
}

async function nameUnsent({ store, job }: Run): Promise<Finding[]> {
  const outcomes = await Outcomes.load(store, job.id);
  const entries = await findEntries(store, job.id, ({ node }) => !outcomes.has(node));
  return entries.map(({ name }) => ({ kind: 'unsent', subject: name, detail: '' }));
}

/**
 * Does a step of a run. If storage is too full for a cancel, which takes a write, it lets go of the job's content first.
 * Gives false if there is no room even then, and the job is cancelled without that write.
 */
export async function makingRoomToCancel(
  run: Run,
  { ending }: Task,
  step: () => Promise<void>,
): Promise<boolean> {
  const { store, job } = run;
  const isCancel = ending?.isForced || ending?.state === 'cancelled';
  const unlessFull = (error: unknown): false => {
    if (isCancel && !(error instanceof FerryError) && isStorageFull(error)) return false;
    throw error;
  };
  const fits = (): Promise<boolean> => step().then(() => true, unlessFull);
  if (await fits()) return true;
  if (needsStaged(job) || ending?.state !== 'cancelled')
    throw new FerryError(NO_ROOM_TO_CANCEL, 'storage-full');
  await dropStaged(store, job.id);
  if (await fits()) return true;
  // A job that has written to no target leaves nothing to remember, and deleting takes no room.
  if (!hasReachedTarget(job)) await deleteJob(store, job, false);
  run.deleted = applyChanges({ ...job }, { state: 'cancelled' });
  return false;
}
