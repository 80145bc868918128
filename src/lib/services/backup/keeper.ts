import { withRemedy } from '../../client/errors';
import type { Engine } from '../../engine';
import { hasEnded, isActive, type Job } from '../../engine/job/job';
import type { Environment } from '../../engine/run/environment';
import { StorageFault } from '../../engine/store/checks';
import { listJobs, salvageJobs } from '../../engine/store/jobs';
import { countUnsettled, dismissUnsettled } from '../../engine/store/linkage';
import { backUp, restore, type Backup } from './backup';
import { findLooseEnds, forgetEverything, forgetJob, type LooseEnds } from './forget';
import type { Restored } from './restore';

export interface StorageOverview {
  fault?: Pick<StorageFault, 'kind' | 'message'>;
  jobs: number;
  unfinished: number;
  /** By target, the unknown outcomes whose job is not in this browser. */
  unsettled: Map<string, number>;
}

/** Looks after what the browser stores. Each call finds out for itself whether that can be used. */
export interface StorageService {
  storageOverview(): Promise<StorageOverview>;
  /** The jobs that can still be read from damaged storage. */
  salvagedJobs(): Promise<Job[]>;
  backUp(passphrase: string, repeated: string): Promise<Backup>;
  restore(file: Blob, passphrase: string): Promise<Restored>;
  dismissUnsettled(target: string): Promise<void>;
  looseEnds(id: string): Promise<LooseEnds>;
  forgetJob(id: string, withLinkage: boolean): Promise<void>;
  forgetEverything(): Promise<void>;
}

export function storageService(environment: Environment, engine: Engine): StorageService {
  const { store } = environment;
  const explained = <T>(work: Promise<T>): Promise<T> =>
    work.catch((error: unknown) => {
      const { message } = withRemedy(error, environment.remedies);
      throw error instanceof StorageFault
        ? new StorageFault(error.kind, message, error.code)
        : withRemedy(error, environment.remedies);
    });
  const ifSound = async <T>(work: () => Promise<T>): Promise<T> => {
    const fault = await store.findFault();
    return explained(fault ? Promise.reject(fault) : work());
  };
  const count = (jobs: Job[]): Pick<StorageOverview, 'jobs' | 'unfinished'> => ({
    jobs: jobs.length,
    unfinished: jobs.filter((job) => !hasEnded(job)).length,
  });

  return {
    async storageOverview() {
      try {
        return await ifSound(async () => ({
          ...count(await listJobs(store)),
          unsettled: await countUnsettled(store),
        }));
      } catch (error) {
        if (!(error instanceof StorageFault)) throw error;
        const { kind, message } = error;
        return { fault: { kind, message }, ...count(await salvageJobs(store)), unsettled: new Map() };
      }
    },
    // No job runs on damaged storage.
    salvagedJobs: async () =>
      (await salvageJobs(store)).map((job) => (isActive(job) ? { ...job, state: 'paused' } : job)),
    backUp: (passphrase, repeated) => explained(backUp(environment, passphrase, repeated)),
    restore: (file, passphrase) => ifSound(() => restore(environment, file, passphrase)),
    dismissUnsettled: (target) => ifSound(() => dismissUnsettled(store, target)),
    looseEnds: (id) => ifSound(() => findLooseEnds(environment, id)),
    async forgetJob(id, withLinkage) {
      await ifSound(() => forgetJob(environment, id, withLinkage));
      engine.dropFromMemory(id);
    },
    async forgetEverything() {
      await explained(forgetEverything(environment));
      engine.dropFromMemory();
    },
  };
}
