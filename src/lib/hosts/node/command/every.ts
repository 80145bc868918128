// `--every`: one transfer after another, with the state folder free between them.
import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidArgumentError } from 'commander';
import { hasEnded, hasReachedTarget, hasWritten, type Job } from '../../../engine/job/job';
import type { Recipe } from '../../../engine/recipe/recipe';
import { badInput } from '../files';
import type { Session } from '../session';
import { dropReported, type Hooks } from '../transfer';
import { formatDuration } from '../words';
import { FAILED, type Context } from './context';

const UNITS_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
/** A timer holds no more than 24 days. */
const LONGEST_MS = 7 * 86_400_000;

export function parseInterval(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(s|m|min|h|d)$/.exec(text.trim()) ?? [];
  const milliseconds = Number(amount) * (UNITS_MS[unit.charAt(0)] ?? NaN);
  if (milliseconds >= 1000 && milliseconds <= LONGEST_MS) return milliseconds;
  throw new InvalidArgumentError('Give a time from 1s to 7d with its unit, such as 30s, 15m or 1h.');
}

export function checkRepeatable({ withdraw, target, options }: Recipe, dryRun?: boolean): void {
  if (dryRun) throw badInput('Give --every or --dry-run, and not both.');
  if (withdraw) throw badInput('A withdrawal holds until it is lifted, so it takes no --every.');
  if ('folder' in target)
    throw badInput('A folder is written once, so it takes no --every. Give each run a new one.');
  if (target.url && !options.linkage)
    throw badInput('--every needs linkage. Without it, each round would copy everything again.');
}

/** Ends on a signal, or after a round that only the user can mend. The exit status is the last round's. */
export async function repeatEvery(
  context: Context,
  interval: number,
  runRound: (round: Hooks['round']) => Promise<void>,
): Promise<void> {
  const { signal } = context;
  let pausedJobId: string | undefined;
  let isAway = false;
  /** A round does not count if it is stopped before it has begun to write. */
  let hasCounted: boolean;
  const onEnd: NonNullable<Hooks['round']>['onEnd'] = async (session, report) => {
    const { id } = report.job;
    const job = await session.environment.store.jobs.get(id);
    // A job that fails once it has begun to write has met a safeguard, such as a target that came back wiped.
    isAway = job !== undefined && session.isServerAway() && !(hasEnded(job) && hasReachedTarget(job));
    const isKept = job !== undefined && (await isWorthKeeping(session, job));
    pausedJobId = isKept && !hasEnded(job) ? id : undefined;
    if (job && !isKept) await dropReported(session, report);
    hasCounted = isKept || report.state !== 'cancelled';
  };
  context.isRepeating = true;
  for (let status = FAILED; ; status = context.status) {
    hasCounted = false;
    await runRound({ pausedJobId, onEnd }).catch(
      (error: unknown) => error === signal.reason || Promise.reject(error),
    );
    await context.finish();
    if (!hasCounted) context.status = status;
    if (signal.aborted || (context.status === FAILED && !isAway)) return;
    context.notify(`${isAway ? 'A server is away. ' : ''}The next round is in ${formatDuration(interval)}.`);
    await sleep(interval, undefined, { signal }).catch(() => {});
    if (signal.aborted) return;
  }
}

/** A round that has changed nothing leaves no job, and the next reads the source afresh. */
async function isWorthKeeping({ storage }: Session, job: Job): Promise<boolean> {
  // Only its job tells whose data a zip holds, and traces the ids in it.
  if (!hasReachedTarget(job)) return job.state.startsWith('done') && hasWritten(job);
  if (!hasEnded(job) || hasWritten(job) || job.tally.unknown > 0 || job.removal?.deleted) return true;
  const { inFlight, receipts } = await storage.looseEnds(job.id);
  return inFlight + receipts.length > 0;
}
