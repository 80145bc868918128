import { connect } from '../../../client/connect';
import { explain, orAnyFailure, RequestError, SignInError } from '../../../client/errors';
import { countRetryQueue, hasProblems, hasReachedTarget, hasWritten, type Ending } from '../../job/job';
import { isPlanStale, planJob } from '../../preview/planning';
import { Limits } from '../../run/limits';
import { Outcomes } from '../../run/outcomes';
import { FatalError, type Run } from '../../run/run';
import { runInOrder } from '../../run/schedule';
import type { Target } from '../../run/target';
import { Bodies } from '../../stage/bodies';
import { loadJob } from '../../store/jobs';
import { restoreUnretried } from '../../store/leftovers';
import { findEntries, loadPlan, loadTransaction } from '../../store/staged';
import { expectGuarantee } from './guarantee';
import { requireOwnCopies } from './interference';
import { prepareRetryQueue, resumeRetryQueue } from './leftovers';
import { settleOpenIntents } from './open-intents';
import { LanePool } from './pool';
import { needsProbe, probeTarget } from './probe';
import { dueProvenances } from './provenance';
import { retireLanes } from './retire';
import { stopForStorageBehind, stopIfCancelledJobWentOn, stopIfStorageBehind } from './storage-behind';
import { StorageBehindError } from './transaction-ids';
import { AT_RISK, Writer } from './writer';

export const restTarget: Target = {
  features: { name: 'A server', ids: ['assigned', 'derived', 'kept'], linkage: true, provenance: true },
  connect: async ({ job, network }) => (await connect('target', job.target, network)).capabilities,
  plan: (run) => planJob(run, expectGuarantee),
  write,
  close,
};

async function write(run: Run): Promise<Ending> {
  const { store, job } = run;
  try {
    // A job that had its turn meanwhile may have stopped this one.
    Object.assign(job, await loadJob(store, job.id));
    if (!job.task?.ending) await stopIfStorageBehind(run, job);
    if (!job.task?.ending) await stopIfCancelledJobWentOn(run);
    await settleOpenIntents(run);
    if (job.task?.ending) return job.task.ending;
    Object.assign(job, await loadJob(store, job.id));
    if (job.retryQueue) await resumeRetryQueue(run);
    else if (await isPlanStale(run)) {
      await requireOwnCopies(run);
      await planJob(run, expectGuarantee);
    }
    await writePlan(run);
    const result = await loadJob(store, job.id);
    const keepsRetryQueue = countRetryQueue(result) > 0;
    if (keepsRetryQueue) await prepareRetryQueue(run);
    return { state: hasProblems(result) ? 'done-with-errors' : 'done', keepsRetryQueue };
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    const message = explain(error, run.remedies);
    if (error instanceof StorageBehindError) await stopForStorageBehind(run, job, message);
    const { task } = await loadJob(store, job.id);
    // A retry that could not begin leaves the job as it had ended.
    if (task?.kind === 'retry' && !task.hasBegun) return { ...task.otherwise, error: message };
    return task?.ending ?? { state: 'failed', error: message };
  }
}

async function writePlan(run: Run): Promise<void> {
  const { store, job } = run;
  const { needs, nodes, sentinel, retried } = await loadPlan(store, job.id);
  if (needs.length === 0) return;

  if (needsProbe(job)) {
    await run.announce('Checking that the target can write exactly once');
    await probeTarget(run);
  }
  const [pool, limits, outcomes] = [
    await LanePool.open(run, hasWritten(job) || job.retryQueue ? undefined : sentinel),
    await Limits.load(run),
    await Outcomes.load(store, job.id),
  ];
  const drafting = {
    target: run.target,
    definitions: await run.definitions(),
    bodies: new Bodies(run),
    outcomes,
    hash: await run.hash(),
    recordsLinkage: job.recipe.options.linkage,
  };
  const mostLanes = run.method.kind === 'send-once' ? AT_RISK.lanes : Infinity;
  const pass = (
    order: number[][],
    step: 'write' | 'close',
    isDue: (node: number) => boolean,
  ): Promise<void> =>
    runInOrder(
      order,
      () => Math.min(run.target.pacer.throttle.concurrency, mostLanes),
      async (index) => {
        if (nodes?.[index]?.some(isDue) === false) return;
        const entries = (await loadTransaction(store, job.id, index)).filter(({ node }) => isDue(node));
        if (entries.length > 0)
          await pool.use((lane) => new Writer(run, lane, drafting, limits)[step](entries));
      },
    );

  await run.announce('Writing');
  await pass(needs, 'write', (node) => !outcomes.has(node));
  if (outcomes.problems.some(({ status }) => status === 'incomplete')) {
    await run.announce('Closing cycles');
    const inAnyOrder = needs.map(() => []);
    const isOpen = (node: number): boolean => outcomes.problemOf(node)?.status === 'incomplete';
    await pass(inAnyOrder, 'close', (node) => isOpen(node) && (retried?.has(node) ?? true));
  }
  for await (const { entry, bodies } of job.recipe.options.provenance ? dueProvenances(run, outcomes) : []) {
    const unlinked = { ...drafting, bodies, recordsLinkage: false };
    await pool.use((lane) => new Writer(run, lane, unlinked, limits).write([entry]));
  }
  if (run.method.kind !== 'receipts') await pool.checkNotWiped();
}

/** Settles what is in flight, and deletes the receipts. */
async function close(run: Run, asked: Ending): Promise<Ending> {
  const { job } = run;
  // The receipts are about to go, and with them all that shows that the rest may be on the target.
  const checked =
    asked.isForced && hasReachedTarget(job) && (await orAnyFailure(stopIfStorageBehind(run, job)));
  const isAway = checked instanceof RequestError && (checked.isTransient || checked instanceof SignInError);
  const ending = { ...asked, ...job.task?.ending };
  const notes = [ending.error, ...(await retireLanes(run, isAway ? checked : undefined))];
  const error = [...new Set(notes)].filter(Boolean).join('\n') || undefined;
  return { ...ending, ...(ending.keepsRetryQueue && (await endRetry(run))), error };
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
