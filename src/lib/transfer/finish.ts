import type { Finding } from '../fhir/finding';
import { lanesOfJob } from '../store/checkpoints';
import { endJob } from '../store/jobs';
import type { Ending } from '../store/records';
import { findEntries } from '../store/staged';
import { releaseExports } from './collect/exports';
import { retireLane } from './lanes/retire';
import type { Run } from './run';
import { runEach } from './schedule';
import { Outcomes } from './write/outcomes';

/** Ends a job: settles what is in flight, deletes the receipts, and drops what was staged. */
export async function finish(run: Run, ending: Ending): Promise<void> {
  await run.update({ ending, activity: ending.state === 'cancelled' ? 'Cancelling' : 'Finishing' });
  await releaseExports(run);
  // A download that is given up leaves nothing.
  if (run.job.download && ending.state === 'cancelled')
    await run.update({ tally: { ...run.job.tally, created: 0 }, tallyByType: {} });
  const notes = [ending.error, ...(await retireLanes(run))];
  const error = [...new Set(notes)].filter(Boolean).join('\n') || undefined;
  run.erased = await endJob(
    run.db,
    run.job.id,
    { ...ending, error },
    ending.state === 'failed' ? await nameUnsent(run) : [],
  );
}

async function retireLanes(run: Run): Promise<Array<string | undefined>> {
  const lanes = await lanesOfJob(run.db, run.job.id);
  const notes = new Array<string | undefined>(lanes.length);
  // Settling adds to the outcomes, which the lanes after it read.
  const areSettled = lanes.length > 0 && lanes.every(({ intent }) => !intent);
  await runEach(
    lanes,
    () => (areSettled ? run.target.pacer.throttle.concurrency : 1),
    async (lane, index) => void (notes[index] = await retireLane(run, lane)),
  );
  return notes;
}

async function nameUnsent({ db, job }: Run): Promise<Finding[]> {
  const outcomes = await Outcomes.load(db, job.id);
  const entries = await findEntries(db, job.id, ({ node }) => !outcomes.has(node));
  return entries.map(({ name }) => ({ kind: 'unsent', subject: name, detail: '' }));
}
