import { targetLock } from './environment';
import type { Run } from './run';

/** Waits until no other job is changing the target. Two could each find a resource absent, and both create it. */
export async function inTurn(run: Run, work: () => Promise<void>): Promise<void> {
  const { locks } = run.environment;
  const lock = targetLock(run.job.target);
  if (await locks.isHeld(lock)) await run.announce('Waiting for another job that writes to this target');
  const release = await locks.acquire(lock, run.signal);
  try {
    await work();
  } finally {
    release();
  }
}
