import { explain, FerryError, withRemedy } from '../client/errors';
import { applyChanges, hasEnded, hasReachedTarget, isActive, type Job } from './job/job';
import { describeInFlight, itemsInFlight } from './job/journal';
import { jobLock, type Environment } from './run/environment';
import type { Run } from './run/run';
import { hasUnrecordedCancel } from './store/ending';
import { lanesOfJob } from './store/journal';

/** Long enough for a run that was told to stop to release its job's lock. */
const LOCK_WAIT_MS = 15_000;

const INTERRUPTED = 'The verification was interrupted, so it has no result.';

/** What a job's runs leave outside storage. Most of it is patient data, so it lasts no longer than the engine. */
interface Memory extends Pick<Run, 'archive' | 'folder' | 'erased' | 'deleted'> {
  /** Until the job goes past its preview. */
  originals?: Run['originals'];
  /** Nobody has asked for the archive yet. */
  isUnclaimed?: boolean;
  /** Why the job stopped, where storage was too full or too broken to keep even that. */
  error?: string;
}

/** Work that goes on behind the command that began it. */
export type Launch = [run: Run, work: () => Promise<void>];

/** Keeps this engine's runs, each under its job's lock. */
export class Runner {
  /** By id, of each job that runs here or has done so. */
  readonly memory = new Map<string, Memory>();
  private readonly runs = new Map<string, { run: Run; ended: Promise<void> }>();

  constructor(private readonly environment: Environment) {}

  runOf(id: string): Run | undefined {
    return this.runs.get(id)?.run;
  }

  async whenIdle(id: string): Promise<void> {
    await this.runs.get(id)?.ended;
  }

  /** Holds the job's lock during `begin`, and during the work that this gives. */
  async withLock(id: string, begin: () => Promise<Launch | void>): Promise<void> {
    const { locks, remedies } = this.environment;
    const release = await locks.acquire(jobLock(id), AbortSignal.timeout(LOCK_WAIT_MS)).catch(() => {
      throw withRemedy(new FerryError('This job is already at work.', 'job-at-work'), remedies);
    });
    const launch = await begin().catch((error: unknown) => {
      release();
      throw withRemedy(error, remedies);
    });
    if (!launch) return release();
    const [run, work] = launch;
    this.remember(run);
    const ended = work()
      .then(
        () => this.remember(run),
        (cause: unknown) => this.remember(run, explain(cause, remedies)),
      )
      .then(() => run.close())
      .finally(() => {
        this.runs.delete(id);
        release();
      });
    this.runs.set(id, { run, ended });
  }

  /** A job as the user is to see it, with what its own record cannot tell. */
  async withLiveState(stored: Job): Promise<Job> {
    const { store } = this.environment;
    const job = await this.unlessInterrupted(stored);
    if (hasEnded(job) && this.isEnding(job.id)) await this.whenIdle(job.id);
    const erased = this.memory.get(job.id)?.erased?.find(({ kind }) => kind === 'error');
    if (hasEnded(job) && job.error && erased) job.error = erased.detail;
    if (isActive(job) || !hasReachedTarget(job)) return job;
    if (await hasUnrecordedCancel(store, job)) applyChanges(job, { state: 'cancelled' });
    // The lanes tell what a stopped job has on its way, so the count falls as soon as any job settles them.
    const lanes = await lanesOfJob(store, job.id);
    // A closing update is of a copy that is counted already.
    const inFlight = itemsInFlight(lanes).filter(({ outcome }) => !outcome.revises).length;
    if (inFlight > 0) job.inFlight = inFlight;
    const note = describeInFlight(lanes);
    return note && hasEnded(job) ? { ...job, error: [job.error, note].filter(Boolean).join('\n') } : job;
  }

  /** A run that has stored its job's end may have yet to hand over its zip and what it has erased. A verification, undo or retry is other work. */
  private isEnding(id: string): boolean {
    const { task, verification } = this.runOf(id)?.job ?? {};
    return !verification?.isRunning && task?.kind !== 'undo' && task?.kind !== 'retry';
  }

  /** A job that is stored as at work while nobody holds its lock was interrupted. */
  private async unlessInterrupted(job: Job): Promise<Job> {
    const { store, locks } = this.environment;
    if (!(isActive(job) || job.verification?.isRunning) || (await locks.isHeld(jobLock(job.id)))) return job;
    // The job may have ended between the two looks.
    const latest = (await store.jobs.get(job.id)) ?? job;
    const { error } = this.memory.get(job.id) ?? {};
    if (isActive(latest)) return applyChanges(latest, { state: 'paused', task: latest.task, error });
    if (latest.verification?.isRunning)
      Object.assign(latest.verification, { isRunning: false, error: error ?? INTERRUPTED });
    return latest;
  }

  private remember({ job, archive, folder, erased, deleted, originals }: Run, error?: string): void {
    const memory = { ...this.memory.get(job.id), error };
    if (archive) Object.assign(memory, { archive, isUnclaimed: true });
    if (erased?.length) memory.erased = erased;
    if (deleted) memory.deleted = deleted;
    if (folder) memory.folder = folder;
    const isPreviewing = job.step !== 'write' && !hasEnded(job);
    memory.originals = isPreviewing ? new Map([...(memory.originals ?? []), ...originals]) : undefined;
    if (job.handOver?.stage === 'closed') memory.archive = memory.folder = undefined;
    this.memory.set(job.id, memory);
  }
}
