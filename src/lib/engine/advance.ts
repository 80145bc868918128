import { explain, SignInError } from '../client/errors';
import { finish } from './finish';
import { planJob } from './preview/planning';
import type { Run } from './run/run';
import { collect } from './stage/collect';
import { endJob } from './store/jobs';
import { planDownload } from './target/archive/plan';
import { writeDownload } from './target/archive/write';
import { handOverJob } from './target/import/hand-over';
import { settleHandOver } from './target/import/settle';
import { withdraw } from './target/import/withdraw';
import { writeJob } from './target/rest/write';
import { undoJob } from './undo/undo';

/** Takes a job from where it stands to its next stop. */
export async function advance(run: Run): Promise<void> {
  const { job } = run;
  if (job.ending) return finish(run, { ...job.ending, ...(await withdraw(run)) });
  if (job.handOver?.stage === 'settling') return settleHandOver(run);
  if (job.undo) return withdraw(run).then(() => undoJob(run));
  if (job.step === 'write' && job.options.bulkImport) return handOverJob(run);
  if (job.step === 'write') return job.download ? writeDownload(run, job.download) : writeJob(run);
  if (job.step === 'collect') await collect(run);
  await (job.download ? planDownload(run, job.download) : planJob(run));
  await run.update({ state: 'planned', activity: undefined });
}

/** A failure while collecting ends the job. After that, or with an export in hand, it pauses the job, so no work is lost. */
export async function recordStop(run: Run, cause: unknown): Promise<void> {
  const error = run.signal.aborted ? undefined : explain(cause, run.remedies);
  const signIn = error && cause instanceof SignInError ? cause.role : undefined;
  if (error && run.job.step === 'collect' && !run.job.exports)
    await endJob(run.store, run.job.id, { state: 'failed', error });
  else await run.update({ state: 'paused', error, signIn, activity: undefined });
}
