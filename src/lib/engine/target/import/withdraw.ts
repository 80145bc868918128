import { cancelImport } from '../../../client/bulk-import';
import { orAnyFailure } from '../../../client/errors';
import type { PlanEntry } from '../../plan/plan';
import type { Run } from '../../run/run';
import { closeHandOver, saveProgress } from '../../store/hand-over';
import { loadJob } from '../../store/jobs';
import { reopenLines } from './begin';
import { groupsOf } from './entries';
import { noProgress, unknownOutcome } from './record';
import { adoptArrivals } from './settle';
import { handOverOf } from './state';

const STILL_RUNNING = 'The target did not agree to cancel its import, which may still be running.';

/**
 * Gives up a hand-over. Its files are out of Ferry's hands and may be imported anyway, so all that has not arrived
 * stays unknown. Gives what the job's ending should say besides.
 */
export async function withdraw(run: Run): Promise<string | undefined> {
  const { store, job } = run;
  const { handOver } = job;
  if (!handOver || handOver.stage === 'closed') return undefined;
  const { statusUrl, files, stage } = handOver;
  const isRunning = statusUrl !== undefined && !(await cancelImport(run.target, statusUrl));
  if (files && stage !== 'settling') {
    await run.announce('Noting what the files may yet bring');
    await abandonRest(run);
    // A cancel does not wait for a target that is away.
    await orAnyFailure(adoptArrivals(run, false));
  }
  await closeHandOver(store, job, handOverOf(run));
  Object.assign(job, { tally: (await loadJob(store, job.id)).tally });
  return isRunning ? STILL_RUNNING : undefined;
}

async function abandonRest(run: Run): Promise<void> {
  const handOver = handOverOf(run);
  const { form, round, attempt, confirmed, abandoned } = handOver;
  const lines = await reopenLines(run, form);
  const { layout } = lines;
  const lacksOutcome = (entry: PlanEntry, transaction: number): boolean =>
    layout.isInFiles(entry) && layout.lastRoundOf(entry) >= (transaction < confirmed ? round + 1 : round);
  for await (const { entries, covered } of groupsOf(run, lacksOutcome, abandoned)) {
    const progress = noProgress();
    for (const entry of entries) {
      const isUnsent = layout.firstRoundOf(entry.node) >= (attempt ? round + 1 : round);
      const awaited = { ...(await lines.awaitedOf(entry)), isUnsent };
      const reason = `It is in the files, and arrives as ${awaited.reference} if they are imported.`;
      progress.outcomes.push(unknownOutcome(entry, awaited, reason));
    }
    await saveProgress(run.store, run.job, progress, { ...handOver, abandoned: covered });
  }
}
