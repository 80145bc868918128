import type { FolderUrl } from '../../client/bulk-import';
import { FerryError, type SignInError } from '../../client/errors';
import { Access, type Grant, type Keyring } from '../../client/keyring';
import { addSample, emptyStats, type Network, type Sample } from '../../client/network';
import type { Remedies } from '../../client/remedies';
import type { Role } from '../../client/request';
import { FhirServer } from '../../client/server';
import { Scratch } from '../../compact/scratch';
import type { Definitions } from '../../fhir/model/definitions';
import type { Release, Resource } from '../../fhir/resource';
import type { Measures, Method, Phase } from '../job/facts';
import { applyChanges, atWork, isActive, releaseOfJob, type Job, type JobChanges } from '../job/job';
import { objectionToSignIn } from '../job/launch-patient';
import {
  mismatchOf,
  newLinkageKey,
  verifyDigestOf,
  type KeyedHash,
  type VerifyDigest,
} from '../linkage/digests';
import { aliasedHash, loadAliases } from '../store/aliases';
import type { Erased } from '../store/ending';
import { updateJob } from '../store/jobs';
import { adoptLinkageKey } from '../store/linkage';
import { withinTransaction, type Store } from '../store/store';
import { networkOf, requireDefinitions, type Environment } from './environment';

/** Resuming would not help, so the job ends as failed. */
export class FatalError extends FerryError {}

/** What to do after a FatalError that a fresh plan would overcome. */
export function adviseNewJob({ job, remedies }: Run): string {
  if (job.recipe.options.linkage) return remedies['preview-again'];
  return 'This job kept no linkage, so a new one would copy everything again.';
}

/** How long a pause lets writes in flight finish before it cuts them off. */
const GRACE_MS = 3000;
const NOTICEABLE_WAIT_MS = 2000;
const STORE_MEASURES_EVERY_MS = 1000;
const PREPARE = { kind: 'prepare' } as const;

/** One stretch of work on a job, from a command to the next stop, under the job's lock. */
export class Run {
  /** The host's environment, with each request measured as this run's. */
  readonly environment: Environment;
  readonly store: Store;
  readonly network: Network;
  /** For texts of which there is one for each resource. Lists that use it hold only until the run is closed. */
  readonly scratch: Scratch;
  /** The zip that this run has made. */
  archive?: Blob;
  /** Where the target finds the files of a hand-over. The URL may be signed, so it is never stored. */
  folder?: FolderUrl;
  /** The names and reasons that were erased from storage when this run ended the job. */
  erased?: Erased[];
  /** By their digests, a few resources as they were before de-identification, for the preview. Never stored. */
  readonly originals = new Map<string, string>();
  /** The job as cancelled, if storage had no room to keep even that. */
  deleted?: Job;
  private readonly stopping = new AbortController();
  private readonly requestAbort = new AbortController();
  /** One for each server, so that all its requests share a pacer. */
  private readonly servers: Partial<Record<Role, FhirServer>> = {};
  /** The totals of all runs and not this one's share, so that losing one write of them does no harm. Absent once closed. */
  private measures?: Measures;
  /** When the job was last updated, and the phase that the time since then counts for. */
  private lap: { since: number; phase?: Phase };
  private keyed?: KeyedHash;
  private readonly isResumed: boolean;
  private inPlacePause?: Promise<void>;
  private endInPlacePause?: () => void;

  constructor(
    environment: Environment,
    /** As it was stored by this run's latest write. Only the store changes it. */
    readonly job: Job,
    /** Only the transfer itself is measured: not a verification, an undo or a later clearing up. */
    isMeasured = false,
  ) {
    this.environment = { ...environment, measure: (role, sample) => this.measure(role, sample) };
    this.store = mirroringJob(environment.store, job);
    this.scratch = new Scratch(environment.scratch);
    const { measures = { durations: { preparing: 0, writing: 0 }, requests: {} } } = job;
    if (isMeasured) this.measures = structuredClone(measures);
    this.lap = { since: environment.clock.now(), phase: phaseOf(job) };
    this.isResumed = job.servers !== undefined;
    this.network = {
      ...networkOf(this.environment, this.requestAbort.signal),
      access: new Access(jobKeyring(this), (error) => this.awaitSignIn(error)),
      outlastsQuotas: true,
      sleep: async (milliseconds, waitsFor) => {
        const end = environment.clock.now() + milliseconds;
        if (milliseconds > NOTICEABLE_WAIT_MS)
          await this.update({ waitsUntil: Date.now() + milliseconds, waitsFor });
        await environment.clock.sleep(Math.max(end - environment.clock.now(), 0), this.signal);
      },
    };
  }

  get remedies(): Remedies {
    return this.environment.remedies;
  }

  /** Aborted once the user has asked to stop. */
  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  get target(): FhirServer {
    if (!this.job.servers?.target) throw new Error('The job has not connected to its target.');
    return (this.servers.target ??= new FhirServer('target', this.job.servers.target, this.network));
  }

  /** Absent when files are the source. */
  get source(): FhirServer | undefined {
    const capabilities = this.job.servers?.source;
    return capabilities && (this.servers.source ??= new FhirServer('source', capabilities, this.network));
  }

  get release(): Release {
    return releaseOfJob(this.job) ?? this.target.capabilities.release;
  }

  get method(): Method {
    if (!this.job.method) throw new Error('The job has not checked its target.');
    return this.job.method;
  }

  stop(): void {
    this.stopping.abort();
    this.endInPlacePause?.();
    if (this.job.step === 'write') this.environment.clock.alarm(GRACE_MS, () => this.requestAbort.abort());
    else this.requestAbort.abort();
  }

  /** Stores the measures and deletes the scratch file. Called last, and never rejects. */
  async close(): Promise<void> {
    const stored = this.storeMeasures();
    // The lock is about to go, and a late reply must not write over the next run's totals.
    this.measures = undefined;
    await Promise.all([stored, this.scratch.close()]);
  }

  private measure(role: Role, sample: Sample): void {
    if (this.measures) addSample((this.measures.requests[role] ??= emptyStats()), sample);
    if (this.environment.clock.now() - this.lap.since >= STORE_MEASURES_EVERY_MS) void this.storeMeasures();
  }

  /** A failure is ignored, since no job should stop for the sake of its measures. */
  private async storeMeasures(): Promise<void> {
    if (this.measures) await this.update({}).catch(() => {});
  }

  /** Whether the run is paused in place, for a sign-in or for a source that is away. */
  get isPausedInPlace(): boolean {
    return this.inPlacePause !== undefined;
  }

  /** Goes on after a pause in place. */
  async resumeInPlace(): Promise<void> {
    await this.update({ ...atWork('collect', PREPARE), activity: this.job.activity });
    this.endInPlacePause?.();
    this.inPlacePause = undefined;
  }

  /** Pauses in place. Later steps have checkpoints to stop at, but collecting would lose the search that it is in. */
  async awaitResume(cause: Pick<Job, 'error' | 'signIn'>): Promise<void> {
    this.signal.throwIfAborted();
    const isFirst = !this.inPlacePause;
    const over = (this.inPlacePause ??= new Promise((resolve) => (this.endInPlacePause = resolve)));
    if (isFirst) await this.update({ state: 'paused', task: PREPARE, activity: this.job.activity, ...cause });
    await over;
    this.signal.throwIfAborted();
  }

  private async awaitSignIn(error: SignInError): Promise<void> {
    const { step, task, servers, needsSourceSignIn } = this.job;
    // A new job that a server turns away at its first requests has nothing to lose, and fails.
    const isExpected = needsSourceSignIn || (error.role === 'target' && servers?.target);
    const waits = error.hadCredentials || this.isResumed || isExpected;
    if (step !== 'collect' || task?.ending || !waits) throw error;
    await this.awaitResume({ error: error.message, signIn: error.role });
  }

  /** Stores changes to the job, and the measures with them. */
  update(changes: JobChanges): Promise<void> {
    const { measures, lap, store, job } = this;
    if (!measures) return updateJob(store, job.id, changes);
    const next = { since: this.environment.clock.now(), phase: phaseOf(applyChanges({ ...job }, changes)) };
    if (lap.phase) measures.durations[lap.phase] += next.since - lap.since;
    if (lap.phase ?? next.phase) measures.lastWorkedAt = Date.now();
    if (next.phase === 'writing') measures.writingStartedAt ??= Date.now();
    this.lap = next;
    return updateJob(store, job.id, { ...changes, measures: structuredClone(measures) });
  }

  /** Tells the user what comes next, unless they have asked to stop. */
  announce(activity: string): Promise<void> {
    this.signal.throwIfAborted();
    return this.update({ activity });
  }

  definitions(): Promise<Definitions> {
    return requireDefinitions(this.release);
  }

  async verifyDigestOf(resource: Resource): Promise<VerifyDigest> {
    return verifyDigestOf(await this.hash(), this.target.capabilities, resource);
  }

  /** Whether the target's resource is the one that was sent, but for what a server may add or respell. */
  async isStoredAsSent(sent: Resource, held: Resource): Promise<boolean> {
    return !mismatchOf(await this.verifyDigestOf(sent), await this.verifyDigestOf(held));
  }

  async hash(): Promise<KeyedHash> {
    return (this.keyed ??= aliasedHash(
      await adoptLinkageKey(this.store, newLinkageKey()),
      await loadAliases(this.store, this.job.target),
    ));
  }
}

function phaseOf(job: Job): Phase | undefined {
  if (!isActive(job)) return undefined;
  return job.step === 'write' ? 'writing' : 'preparing';
}

/** A store that makes `job` what each of its transactions has committed, so that no caller keeps the two in step. */
function mirroringJob(store: Store, job: Job): Store {
  async function follow<T>(transact: Store['write'], work: (store: Store) => Promise<T>): Promise<T> {
    let latest: Job | undefined;
    const result = await transact((inner) => {
      const put = (row: Job): Promise<void> => inner.jobs.put(row.id === job.id ? (latest = row) : row);
      return work(withinTransaction(inner, { jobs: { ...inner.jobs, put } }));
    });
    if (latest)
      for (const field in { ...job, ...latest }) Reflect.set(job, field, Reflect.get(latest, field));
    return result;
  }
  return {
    ...store,
    write: (work) => follow(store.write, work),
    writeWithStaging: (work) => follow(store.writeWithStaging, work),
  };
}

/**
 * What a source shows depends on who asks. So a job records the scopes that it collected under, which a later
 * sign-in does not widen, and takes no sign-in for another patient than its first.
 */
function jobKeyring(run: Run): Keyring {
  const [{ job }, { keyring }] = [run, run.environment];
  // Without a cursor, nothing of an earlier run's is left.
  const earlier = (job.cursor && job.sourceScopes) ?? [];
  const scopeSets = new Map(earlier.map((scopes) => [scopes.join(), scopes]));

  async function vet<T extends Grant | string | undefined>(role: Role, grant: T): Promise<T | string> {
    if (role !== 'source' || typeof grant === 'string') return grant;
    const objection = objectionToSignIn(job, grant);
    if (objection || !grant) return objection ?? grant;
    const { scopes, patient = job.patient } = grant;
    if (job.step === 'collect' && scopes && !scopeSets.has(scopes.join())) {
      scopeSets.set(scopes.join(), scopes);
      await run.update({ patient, sourceScopes: [...scopeSets.values()] });
    }
    return grant;
  }

  return {
    grant: async (role, base) => vet(role, await keyring.grant(role, base)),
    renew: async (role, ...rest) => vet(role, await keyring.renew(role, ...rest)),
  };
}
