import { FerryError } from '../../client/errors';
import { hasEnded, hasReachedTarget, type Job } from '../../engine/job/job';
import type { Environment } from '../../engine/run/environment';
import { findLinkageKey } from '../../engine/store/checks';
import { salvageJobIds, salvageJobs } from '../../engine/store/jobs';
import { whileAtRest } from './at-rest';
import { readBackup, writeBackup } from './backup-file';
import { isSameKey, restoreSnapshot, type Restored } from './restore';
import { normalise } from './sealed-file';
import { salvageSnapshot } from './snapshot';

const SHORTEST_PASSPHRASE = 8;

export interface Backup {
  file: Blob;
  rows: number;
  /** What may or may not have arrived, with what was on its way. */
  unknown: number;
  /** Jobs that have begun to write and may write more. */
  unfinished: number;
  /** Damage hides some of what was on its way. */
  lacksInFlight: boolean;
}

export async function backUp({ store }: Environment, passphrase: string, repeated: string): Promise<Backup> {
  if ([...normalise(passphrase)].length < SHORTEST_PASSPHRASE)
    throw new FerryError(`Choose a passphrase of at least ${SHORTEST_PASSPHRASE} characters.`);
  if (normalise(passphrase) !== normalise(repeated))
    throw new FerryError('The two passphrases differ. Type them again.');

  // Before the snapshot, so that a job which ends meanwhile is still warned of.
  const writing = (await salvageJobs(store)).filter((job) => hasReachedTarget(job) && !hasEnded(job));
  const snapshot = await salvageSnapshot(store);
  if (!snapshot) throw new FerryError('There is nothing to back up: this browser has no key or linkage yet.');
  const targets = [...snapshot.targets.values()];
  return {
    file: await writeBackup(snapshot, passphrase),
    rows: targets.reduce((sum, { rows }) => sum + rows.size, 0),
    unknown: targets.reduce((sum, { unknown }) => sum + unknown.size, 0),
    unfinished: writing.length,
    lacksInFlight: snapshot.lacksInFlight ?? false,
  };
}

export async function restore(
  { store, locks }: Environment,
  file: Blob,
  passphrase: string,
): Promise<Restored> {
  const snapshot = await readBackup(file, passphrase);
  const own = await findLinkageKey(store);
  // A run keeps the key that it began with, whatever its target.
  const jobIds = isSameKey(own, snapshot.key) ? [] : await salvageJobIds(store);
  return whileAtRest(locks, { jobIds, targets: [...snapshot.targets.keys()] }, () =>
    restoreSnapshot(store, snapshot, needsKey),
  );
}

function needsKey(job: Job): boolean {
  return !hasEnded(job) || job.retryQueue !== undefined;
}
