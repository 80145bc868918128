// One use of a state folder: the engine on Node's store and fetch, and the watching of a job until it stops.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isSentInClear, type Credential } from '../../client/credentials';
import { withRemedy } from '../../client/errors';
import { MemoryKeyring } from '../../client/keyring';
import { realClock, type Clock } from '../../client/network';
import type { Role } from '../../client/request';
import { Engine } from '../../engine';
import { hasEnded, type Job } from '../../engine/job/job';
import { describeWait } from '../../engine/job/wait-words';
import { DEFAULT_LIMITS } from '../../engine/plan/order';
import { reporter, type Report } from '../../engine/report/report';
import type { Environment } from '../../engine/run/environment';
import { loadJob, updateJob } from '../../engine/store/jobs';
import { useSha256 } from '../../fhir/sha256';
import { storageService, type StorageService } from '../../services/backup/service';
import { checkCredentials, describePlainHttp, type Credentials } from './credentials';
import { openHttp, type Http } from './http';
import { outputsOnDisk } from './outputs';
import { deletePending } from './pending';
import { COMMAND_REMEDIES } from './remedies';
import { NATIVE_SHA256 } from './sha256';
import { scratchIn } from './scratch';
import { checkStorage, type StorageCredentials } from './storage-access';
import { openState } from './store';

const POLL_MS = 100;

useSha256(NATIVE_SHA256);

export interface Progress {
  jobId: string;
  phase: 'collecting' | 'planning' | 'writing' | 'deleting' | 'verifying' | 'undoing';
  /** What the job is doing or waiting for, in words that may change. */
  activity?: string;
  /** Resources dealt with in this phase. */
  done: number;
  /** Unknown while collecting and planning. */
  total?: number;
}

export interface SessionOptions {
  /** The folder for jobs, linkage and the key. By default `FERRY_STATE`, or else the platform's folder for such data. */
  state?: string;
  /** Pauses the job. */
  signal?: AbortSignal;
  /** Called when the progress has changed, up to ten times a second. */
  onProgress?: (progress: Progress) => void;
  /** Hears of what is no part of the report, such as a job being resumed, or a password going over plain http. */
  onNotice?: (text: string) => void;
  /** Each goes only to its own server, and is never stored. */
  credentials?: Credentials & { storage?: StorageCredentials };
  /** Certificates of a private CA, as PEM text. */
  ca?: string;
  /** Where the files for `$import` are written. By default a new folder in the working directory. */
  importDir?: string;
  /** Where the target reads the files for `$import`. Never stored. */
  importUrl?: string;
}

export function stateFolder(given?: string): string {
  const { FERRY_STATE, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  const chosen = given || FERRY_STATE;
  if (chosen) return resolve(chosen);
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData/Local'), 'ferry');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/ferry');
  return resolve(XDG_DATA_HOME || join(homedir(), '.local/share'), 'ferry');
}

/** What only Ferry's own callers give. */
export interface HostOptions extends SessionOptions {
  /** Takes turns with another run on the folder, which is otherwise refused. */
  waits?: boolean;
  /** Goes on with a damaged state folder, for a backup or to forget everything. */
  allowsDamage?: boolean;
  /** Gets the session's last step, to take once the user has the result. */
  defer?: (step: () => Promise<void>) => void;
}

export async function withSession<T>(
  options: HostOptions,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const { signal, onNotice, credentials } = options;
  const folder = stateFolder(options.state);
  const checked = {
    source: await checkCredentials('source', credentials?.source),
    target: await checkCredentials('target', credentials?.target),
  };
  const storage = checkStorage(credentials?.storage);
  const http = await openHttp(options.ca);
  const onBusy = (): void => onNotice?.(`Waiting for another run of Ferry, which is using ${folder}.`);
  try {
    const state = await openState(folder, { signal, onBusy: options.waits ? onBusy : undefined });
    const session = new Session(folder, options, checked, { ...state, ...http, storage });
    const result = await (options.allowsDamage ? Promise.resolve(undefined) : state.store.findFault())
      .then((fault) => (fault ? Promise.reject(fault) : work(session)))
      .finally(() => state.close());
    // Last of all, since a kill while the store closes must not look like a job that was seen to end.
    const lastStep = (): Promise<void> => deletePending(folder, session.ended);
    if (options.defer) options.defer(lastStep);
    else await lastStep();
    return result;
  } catch (error) {
    throw signal?.aborted && error instanceof Error && error.name === 'AbortError'
      ? signal.reason
      : withRemedy(error, COMMAND_REMEDIES);
  } finally {
    await http.close();
  }
}

export class Session {
  readonly environment: Environment;
  readonly engine: Engine;
  readonly storage: StorageService;
  /** The jobs that this session has seen end. */
  readonly ended = new Set<string>();
  /** Called before a job's staged content is dropped. */
  afterWriting?: (job: Job) => Promise<void>;
  readonly isServerAway: Http['isServerAway'];
  private readonly keyring: MemoryKeyring;

  constructor(
    readonly folder: string,
    readonly options: SessionOptions,
    private readonly credentials: Record<Role, Credential>,
    { store, locks, fetch, isServerAway, storage }: Pick<Environment, 'store' | 'locks' | 'storage'> & Http,
  ) {
    this.isServerAway = isServerAway;
    this.keyring = new MemoryKeyring({ fetch });
    this.environment = {
      store,
      locks,
      fetch,
      keyring: this.keyring,
      clock: CLOCK,
      limits: DEFAULT_LIMITS,
      scratch: scratchIn(folder),
      remedies: COMMAND_REMEDIES,
      storage,
      outputs: outputsOnDisk(options.importDir),
      afterWriting: async (job) => this.afterWriting?.(job),
    };
    this.engine = new Engine(this.environment);
    this.storage = storageService(this.environment, this.engine);
  }

  /** Ties each credential to the one server that it may go to. */
  signIn(bases: Partial<Record<Role, string>>): void {
    for (const role of ['source', 'target'] as const) {
      const [base, credential] = [bases[role], this.credentials[role]];
      if (!base || credential.method === 'none' || this.keyring.get(role, base)) continue;
      this.keyring.set(role, base, credential);
      if (isSentInClear(base, credential)) this.notify(describePlainHttp(role));
    }
  }

  notify(text: string): void {
    this.options.onNotice?.(text);
  }

  async job(id: string): Promise<Job> {
    return (await this.engine.job(id)) ?? loadJob(this.environment.store, id);
  }

  async report(id: string): Promise<Report> {
    const file = await reporter(this.environment, this.engine).report(id, 'json');
    const report = JSON.parse(await file.text()) as Report;
    const { signIn, verification } = await this.job(id);
    const withAdvice = (error: string | null, role: Role): string | null =>
      error === null || error.includes('FERRY_') ? error : `${error} ${signInAdvice(role)}`;
    if (signIn) report.job.error = withAdvice(report.job.error, signIn);
    if (verification?.needsSignIn && report.verification)
      report.verification.error = withAdvice(report.verification.error, 'target');
    return report;
  }

  /** Gives a job a command, and follows it to its next stop. After an abort, gives the job as it is. */
  async drive(id: string, command: (engine: Engine) => Promise<void>): Promise<Job> {
    const { recipe, target } = await this.job(id);
    this.signIn({ source: recipe.source.url, target });
    if (this.options.signal?.aborted) return this.job(id);
    await command(this.engine);
    return this.follow(id);
  }

  async follow(id: string): Promise<Job> {
    const { engine, options } = this;
    let [isIdle, wake, shown] = [false, (): void => {}, ''];
    void engine.whenIdle(id).then(() => ((isIdle = true), wake()));
    const pause = (): void => void engine.pause(id);
    options.signal?.addEventListener('abort', pause);
    if (options.signal?.aborted) pause();
    try {
      for (let isLast = false; !isLast;) {
        isLast = isIdle;
        const job = await this.job(id);
        if (job.state === 'paused' && !isIdle) await this.endPauseInPlace(job);
        const progress = progressOf(job);
        if (shown !== (shown = JSON.stringify(progress))) options.onProgress?.(progress);
        if (isIdle) continue;
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, POLL_MS);
          wake = () => (clearTimeout(timer), resolve());
        });
      }
    } finally {
      options.signal?.removeEventListener('abort', pause);
      // The store must not close under a job, as it would if a callback threw.
      await engine.pause(id);
    }
    const job = await this.job(id);
    if (hasEnded(job)) this.ended.add(id);
    return job;
  }

  /** While collecting, a job waits for the user without stopping. Nobody is there, so it is stopped, and its reason kept. */
  private async endPauseInPlace({ id, error, signIn }: Job): Promise<void> {
    await this.engine.pause(id);
    const { state, task, error: latest } = await this.job(id);
    if (state === 'paused' && error && !latest)
      await updateJob(this.environment.store, id, { state, task, error, signIn });
  }
}

/** An alarm that is left over from a paused job must not keep the process alive. */
const CLOCK: Clock = {
  ...realClock,
  alarm(milliseconds, ring) {
    const timer = setTimeout(ring, milliseconds).unref();
    return () => clearTimeout(timer);
  },
};

function signInAdvice(role: Role): string {
  return `The command reads them from FERRY_${role.toUpperCase()}_TOKEN, or the others in \`ferry copy --help\`.`;
}

function progressOf(job: Job): Progress {
  const { id: jobId, undo, removal, verification, preview } = job;
  const wait = describeWait(job, Date.now());
  const activity = wait ?? job.activity;
  const sum = (counts: Record<string, number>): number => Object.values(counts).reduce((a, b) => a + b, 0);
  if (verification)
    return {
      jobId,
      phase: 'verifying',
      activity: wait,
      done: sum(verification.counts),
      total: verification.total,
    };
  if (undo) {
    const { total, deleted, absent, left, updated, rolledBack = 0, removed = 0, restored = 0 } = undo;
    const done = deleted + absent + rolledBack + restored + left;
    return { jobId, phase: 'undoing', activity, done, total: total + updated + removed };
  }
  if (removal && job.task?.kind !== 'retry') {
    const { total, deleted, absent, left } = removal;
    return { jobId, phase: 'deleting', activity, done: deleted + absent + left, total };
  }
  if (job.step !== 'write')
    return { jobId, phase: job.step === 'plan' ? 'planning' : 'collecting', activity, done: job.collected };
  const total = (preview?.totals.create ?? 0) + (preview?.totals.update ?? 0);
  // The preview does not count the job's own Provenance.
  return { jobId, phase: 'writing', activity, done: Math.min(sum(job.tally), total), total };
}
