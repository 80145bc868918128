import { lanesOfJob, lanesOnTarget, loadOutcomes } from '../store/checkpoints';
import { findJob, loadJob } from '../store/jobs';
import { loadPlan, loadTransaction } from '../store/staged';
import { Bodies } from './bodies';
import { finish, retireLane } from './finish';
import { Lane, receiptLost } from './lane';
import { isPlanStale, planJob } from './planning';
import { probe } from './probe';
import { FatalError, type Run } from './run';
import { runInLanes } from './schedule';
import { settle } from './settle';
import { hasEnded, hasProblems } from './state';
import { Writer } from './writer';

const MAX_LANES = 4;

/** Writes what is left of a planned job, and ends it. */
export async function writeJob(run: Run): Promise<void> {
  const { db, job, environment } = run;
  // Two jobs on one target could each find a resource absent, and both create it.
  const lock = `target ${job.target}`;
  if (await environment.locks.isHeld(lock))
    await run.announce('Waiting for another job that writes to this target');
  const release = await environment.locks.acquire(lock, run.signal);
  try {
    await settleOpenIntents(run);
    Object.assign(job, await loadJob(db, job.id));
    if (await isPlanStale(run)) await planJob(run);
    await writePlan(run);
    await finish(run, { state: hasProblems(await loadJob(db, job.id)) ? 'done-with-errors' : 'done' });
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    await finish(run, { state: 'failed', error: error.message });
  } finally {
    release();
  }
}

/** Any job's, since what an interrupted job wrote without recording it would otherwise be written again. */
async function settleOpenIntents(run: Run): Promise<void> {
  for (const lane of await lanesOnTarget(run.db, run.job.target)) {
    if (lane.intent) {
      await run.announce('Finding out what was written before the interruption');
      const { state } = await settle(run, lane);
      if (state === 'receipt-lost' && lane.jobId === run.job.id) throw receiptLost();
    }
    const owner = await findJob(run.db, lane.jobId);
    if (!owner || hasEnded(owner)) await retireLane(run, { ...lane, intent: undefined });
  }
}

async function writePlan(run: Run): Promise<void> {
  const { db, job } = run;
  const { needs } = await loadPlan(db, job.id);
  if (needs.length === 0) return;

  await run.announce('Checking that the target can write exactly once');
  const lanes = await openLanes(run, Math.min(needs.length, MAX_LANES));
  const outcomes = await loadOutcomes(db, job.id);
  const writer = new Writer(run, {
    target: run.target,
    bodies: new Bodies(run),
    outcomes,
    hash: await run.hash(),
    recordsLinkage: job.options.recordLinkage,
  });

  await run.announce('Writing');
  await runInLanes(needs, lanes, async (lane, index) =>
    writer.write(lane, await loadTransaction(db, job.id, index)),
  );
  if (![...outcomes.values()].some(({ status }) => status === 'incomplete')) return;

  await run.announce('Closing cycles');
  const inAnyOrder = needs.map(() => []);
  await runInLanes(inAnyOrder, lanes, async (lane, index) =>
    writer.close(lane, await loadTransaction(db, job.id, index)),
  );
}

async function openLanes(run: Run, count: number): Promise<Lane[]> {
  const { job } = run;
  const records = await lanesOfJob(run.db, job.id);
  while (records.length < count)
    records.push({ jobId: job.id, target: job.target, token: crypto.randomUUID() });
  const lanes: Lane[] = [];
  for (const record of records) {
    run.signal.throwIfAborted();
    const lane = await Lane.open(run, record);
    if (!job.probe) await run.update({ probe: await probe(run.target, lane) });
    lanes.push(lane);
  }
  return lanes;
}
