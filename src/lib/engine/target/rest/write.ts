import { finish } from '../../finish';
import { countRetryQueue, hasProblems, hasWritten } from '../../job/state';
import { isPlanStale, planJob } from '../../preview/planning';
import { Limits } from '../../run/limits';
import { Outcomes } from '../../run/outcomes';
import { FatalError, type Run } from '../../run/run';
import { runInOrder } from '../../run/schedule';
import { inTurn } from '../../run/turn';
import { Bodies } from '../../stage/bodies';
import { loadJob } from '../../store/jobs';
import { loadPlan, loadTransaction } from '../../store/staged';
import { requireOwnCopies } from './interference';
import { prepareRetryQueue, resumeRetryQueue } from './leftovers';
import { settleOpenIntents } from './open-intents';
import { LanePool } from './pool';
import { needsProbe, probeTarget } from './probe';
import { dueProvenances } from './provenance';
import { stopForStorageBehind, stopIfCancelledJobWentOn, stopIfStorageBehind } from './storage-behind';
import { StorageBehindError } from './transaction-ids';
import { AT_RISK, Writer } from './writer';

/** Writes what is left of a planned job, and ends it. */
export function writeJob(run: Run): Promise<void> {
  return inTurn(run, () => writeAndEnd(run));
}

async function writeAndEnd(run: Run): Promise<void> {
  const { store, job } = run;
  try {
    // A job that had its turn meanwhile may have stopped this one.
    Object.assign(job, await loadJob(store, job.id));
    if (!job.ending) await stopIfStorageBehind(run, job);
    if (!job.ending) await stopIfCancelledJobWentOn(run);
    await settleOpenIntents(run);
    if (job.ending) return await finish(run, job.ending);
    Object.assign(job, await loadJob(store, job.id));
    if (job.retryQueue) await resumeRetryQueue(run);
    else if (await isPlanStale(run)) {
      await requireOwnCopies(run);
      await planJob(run);
    }
    await writePlan(run);

    const result = await loadJob(store, job.id);
    const keepsRetryQueue = countRetryQueue(result) > 0;
    if (keepsRetryQueue) await prepareRetryQueue(run);
    await finish(run, { state: hasProblems(result) ? 'done-with-errors' : 'done', keepsRetryQueue });
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    if (error instanceof StorageBehindError) await stopForStorageBehind(run, job, error.message);
    if (job.ending) return finish(run, job.ending);
    // A retry that could not begin leaves the job as it had ended.
    const keepsRetryQueue = (await loadJob(store, job.id)).retryQueue === 'asked';
    await finish(run, {
      state: keepsRetryQueue ? 'done-with-errors' : 'failed',
      error: error.message,
      keepsRetryQueue,
    });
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
    recordsLinkage: job.options.recordLinkage,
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
  for await (const { entry, bodies } of job.options.writesProvenance ? dueProvenances(run, outcomes) : []) {
    const unlinked = { ...drafting, bodies, recordsLinkage: false };
    await pool.use((lane) => new Writer(run, lane, unlinked, limits).write([entry]));
  }
  if (run.method.kind !== 'receipts') await pool.checkNotWiped();
}
