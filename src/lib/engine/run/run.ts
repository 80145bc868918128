import { Access } from '../../client/access';
import { FerryError, type SignInError } from '../../client/errors';
import type { FolderUrl } from '../../client/folder-url';
import type { Network } from '../../client/network';
import type { Remedies } from '../../client/remedies';
import type { Role } from '../../client/request';
import type { Sample } from '../../client/request-stats';
import { FhirServer } from '../../client/server';
import type { Definitions } from '../../fhir/model/definitions';
import type { Release } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Job, Method } from '../job/job';
import type { Phase } from '../job/measures';
import { isActive } from '../job/state';
import { keyedHash, newLinkageKey, type KeyedHash } from '../linkage/digests';
import { updateJob } from '../store/jobs';
import { adoptLinkageKey } from '../store/linkage';
import type { Store } from '../store/store';
import { requireDefinitions } from './definitions';
import { networkOf, type Environment } from './environment';
import { jobKeyring } from './job-keyring';
import { Meter } from './meter';

/** Resuming would not help, so the job ends as failed. */
export class FatalError extends FerryError {}

/** How long a pause lets writes in flight finish before it cuts them off. */
const GRACE_MS = 3000;
const NOTICEABLE_WAIT_MS = 2000;

/** One stretch of work on a job, from a button press to the next stop. It holds the job's lock. */
export class Run {
  /** Requests that are made through it count as this run's. */
  readonly environment: Environment;
  readonly store: Store;
  readonly network: Network;
  /** The zip that this run has made. */
  archive?: Blob;
  /** Where the target finds the files of a hand-over. It may be signed, so it is never stored. */
  folder?: FolderUrl;
  /** The findings that storage let go of when this run ended the job. */
  erased?: Finding[];
  private readonly stopping = new AbortController();
  private readonly cutting = new AbortController();
  /** One for each server, so that all its requests share a pacer. */
  private readonly servers: Partial<Record<Role, FhirServer>> = {};
  /** Only a transfer has one, and only until it is closed. */
  private meter?: Meter;
  private keyed?: KeyedHash;
  private readonly isResumed: boolean;
  private standstill?: { over: Promise<void>; end(): void };

  constructor(
    environment: Environment,
    /** As it was when the run began, with this run's own updates. */
    readonly job: Job,
    readonly purpose: 'transfer' | 'verify' | 'undo' = job.undo ? 'undo' : 'transfer',
  ) {
    this.environment = { ...environment, measure: (role, sample) => this.measure(role, sample) };
    this.store = environment.store;
    if (purpose === 'transfer') this.meter = new Meter(environment.clock, job.measures, phaseOf(job));
    this.isResumed = job.servers !== undefined;
    const keyring = jobKeyring(environment.keyring, job, (changes) => this.update(changes));
    this.network = {
      ...networkOf(this.environment, this.cutting.signal),
      access: new Access(keyring, (error) => this.awaitSignIn(error)),
      sleep: async (milliseconds) => {
        if (milliseconds > NOTICEABLE_WAIT_MS) await this.update({ waitsUntil: Date.now() + milliseconds });
        await environment.clock.sleep(milliseconds, this.signal);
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

  /** The target's release decides, since files state none and it is the target that refuses. */
  get release(): Release {
    return this.job.download?.release ?? this.target.capabilities.release;
  }

  get method(): Method {
    if (!this.job.method) throw new Error('The job has not checked its target.');
    return this.job.method;
  }

  stop(): void {
    this.stopping.abort();
    this.standstill?.end();
    if (this.job.step === 'write') this.environment.clock.alarm(GRACE_MS, () => this.cutting.abort());
    else this.cutting.abort();
  }

  /** Called last, whatever the run came to. It never rejects. */
  async close(): Promise<void> {
    const stored = this.storeMeasures();
    // The lock is about to go, and a late reply must not write over the next run's totals.
    this.meter = undefined;
    await stored;
  }

  private measure(role: Role, sample: Sample): void {
    this.meter?.count(role, sample);
    if (this.meter?.isDue) void this.storeMeasures();
  }

  /** No job stops for the sake of its measures. */
  private async storeMeasures(): Promise<void> {
    if (this.meter) await this.update({}).catch(() => {});
  }

  /** Whether it is paused in place, for a sign-in or for a source that is away. */
  get isPausedInPlace(): boolean {
    return this.standstill !== undefined;
  }

  /** Goes on after a pause in place. */
  async goOn(): Promise<void> {
    await this.update({ state: 'collecting', error: undefined, signIn: undefined });
    this.standstill?.end();
    this.standstill = undefined;
  }

  /** Pauses in place. Later steps have checkpoints to stop at, but collecting would begin again. */
  async awaitResume(cause: Pick<Job, 'error' | 'signIn'>): Promise<void> {
    this.signal.throwIfAborted();
    const isFirst = !this.standstill;
    const { over } = (this.standstill ??= openEnded());
    if (isFirst) await this.update({ state: 'paused', ...cause });
    await over;
    this.signal.throwIfAborted();
  }

  private async awaitSignIn(error: SignInError): Promise<void> {
    const { step, ending } = this.job;
    if (step !== 'collect' || ending || !(error.hadCredentials || this.isResumed)) throw error;
    await this.awaitResume({ error: error.message, signIn: error.role });
  }

  /** The measures go along with every change. */
  update(changes: Partial<Job>): Promise<void> {
    Object.assign(this.job, changes);
    const measures = this.meter?.read(phaseOf(this.job));
    return updateJob(this.store, this.job.id, measures ? { ...changes, measures } : changes);
  }

  /** Tells the user what comes next, unless they have asked to stop. */
  announce(activity: string): Promise<void> {
    this.signal.throwIfAborted();
    return this.update({ activity });
  }

  definitions(): Promise<Definitions> {
    return requireDefinitions(this.release);
  }

  async hash(): Promise<KeyedHash> {
    return (this.keyed ??= keyedHash(await adoptLinkageKey(this.store, newLinkageKey())));
  }
}

function phaseOf(job: Job): Phase | undefined {
  // Leftovers that are still `kept` are being discarded, which may be long after the job's end.
  if (!isActive(job) || job.retryQueue === 'kept') return undefined;
  return job.step === 'write' ? 'writing' : 'preparing';
}

function openEnded(): { over: Promise<void>; end(): void } {
  let end = (): void => {};
  const over = new Promise<void>((resolve) => (end = resolve));
  return { over, end };
}
