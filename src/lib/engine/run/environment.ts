import { FerryError, messageOf } from '../../client/errors';
import { Access, type Keyring } from '../../client/keyring';
import type { Clock, Network } from '../../client/network';
import type { ScratchSpace } from '../../compact/scratch';
import { loadDefinitions, type Definitions } from '../../fhir/model/definitions';
import type { Release } from '../../fhir/resource';
import type { Job } from '../job/job';
import type { BatchLimits } from '../plan/order';
import type { Store } from '../store/store';
import type { Outputs } from './output';

/** Exclusive locks that all engines on one store share, and that are freed when their holder dies. */
export interface Locks {
  /** Waits for the lock, and gives the function that releases it. */
  acquire(name: string, signal: AbortSignal): Promise<() => void>;
  isHeld(name: string): Promise<boolean>;
}

/** Held by whatever works on the job. */
export function jobLock(id: string): string {
  return `job ${id}`;
}

/** Held by whatever changes the target, or its linkage. */
export function targetLock(base: string): string {
  return `target ${base}`;
}

/** All that the engine takes from its surroundings. */
export interface Environment extends Pick<Network, 'fetch' | 'page' | 'measure' | 'remedies' | 'storage'> {
  store: Store;
  keyring: Keyring;
  locks: Locks;
  clock: Clock;
  limits: BatchLimits;
  /** Without it, all that a run knows of each resource stays in memory. */
  scratch?: ScratchSpace;
  /** As `navigator.storage.estimate`. Where it is absent or fails, no job's size is checked. */
  estimateStorage?: () => Promise<{ quota?: number; usage?: number }>;
  /** Where it is absent, a job's files are a zip that the engine holds. */
  outputs?: Outputs;
  /** Called while the job still has its staged content. A failure pauses the job. */
  afterWriting?: (job: Job) => Promise<void>;
}

/** Trying again helps, since the next run fills a new scratch file from the store. */
export function damagedScratch(cause: unknown): FerryError {
  return new FerryError(`Ferry could not read back its scratch file (${messageOf(cause)}). Try again.`);
}

/** For requests outside a job, which no sign-in waits for. */
export function networkOf(environment: Environment, signal: AbortSignal): Network {
  const { fetch, page, measure, remedies, storage, clock, keyring } = environment;
  const sleep = (milliseconds: number): Promise<void> => clock.sleep(milliseconds, signal);
  return { fetch, page, measure, remedies, storage, clock, signal, sleep, access: new Access(keyring) };
}

/** The model comes from the site that serves Ferry, which may be out of reach or have been updated since. */
export function requireDefinitions(release: Release): Promise<Definitions> {
  return loadDefinitions(release).catch((error: unknown) => {
    throw new FerryError(
      `Ferry could not load its model of FHIR ${release} (${messageOf(error)}).`,
      'model-missing',
    );
  });
}
