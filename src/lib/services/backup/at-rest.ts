import { FerryError } from '../../client/errors';
import { jobLock, targetLock, type Locks } from '../../engine/run/environment';

/** For a job that takes a lock just after it was seen to be free. */
const WAIT_MS = 2000;

/** Keeps these jobs, and all writing to these targets, from starting in any tab. Refuses if one is at work. */
export async function whileAtRest<T>(
  locks: Locks,
  { jobIds = [], targets = [] }: { jobIds?: string[]; targets?: string[] },
  work: () => Promise<T>,
): Promise<T> {
  const releases: Array<() => void> = [];
  try {
    // Jobs before targets, as a run takes them.
    for (const name of [...jobIds.map(jobLock), ...targets.map(targetLock)]) {
      if (await locks.isHeld(name)) throw atWork();
      releases.push(
        await locks.acquire(name, AbortSignal.timeout(WAIT_MS)).catch(() => Promise.reject(atWork())),
      );
    }
    return await work();
  } finally {
    for (const release of releases) release();
  }
}

function atWork(): FerryError {
  return new FerryError(
    'A job is at work, in this tab or another. Nothing was changed. Let it finish or pause it, and try again.',
  );
}
