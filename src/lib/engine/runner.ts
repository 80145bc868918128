import type { FolderUrl } from '../client/bulk-import';
import { explain, FerryError, withRemedy } from '../client/errors';
import type { Finding } from '../fhir/wording';
import { applyChanges, hasEnded, hasReachedTarget, isActive, type Job } from './job/job';
import { describeInFlight, itemsInFlight, type LaneRecord } from './job/journal';
import { jobLock, type Environment } from './run/environment';
import type { Run } from './run/run';
import { hasUnrecordedCancel } from './store/ending';
import { lanesOfJob } from './store/journal';

/** Long enough for a run that was told to stop to let go of its job. */
const LOCK_WAIT_MS = 15_000;

const INTERRUPTED = 'The verification was interrupted, so it has no result.';

/** What a tab keeps of a job outside storage. Most of it is patient data, so it goes when the tab does. */
interface Remains {
  archive?: Blob;
  folder?: FolderUrl;
  erased?: Finding[];
  /** Why the job stopped, where storage was too full or too broken to keep even that. */
  error?: string;
  /** A cancelled job that storage had no room to keep. */
  deleted?: Job;
}

/** Keeps this tab's runs, each under its job's lock. */
export class Runner {
  private readonly runs = new Map<string, { run: Run; ended: Promise<void> }>();
  private readonly remains = new Map<string, Remains>();
  private readonly claimed = new WeakSet<Blob>();

  constructor(private readonly environment: Environment) {}

  /** Of the jobs that run here or have done so. */
  ids(): string[] {
    return [...this.remains.keys()];
  }

  /** Gives the job's zip, which from then on is the page's to save. */
  claimArchive(id: string): Blob | undefined {
    const { archive } = this.remainsOf(id);
    if (archive) this.claimed.add(archive);
    return archive;
  }

  hasUnclaimedArchive(id: string): boolean {
    const { archive } = this.remainsOf(id);
    return archive !== undefined && !this.claimed.has(archive);
  }

  runOf(id: string): Run | undefined {
    return this.runs.get(id)?.run;
  }

  remainsOf(id: string): Remains {
    const [run, remains] = [this.runOf(id), this.remains.get(id)];
    return {
      archive: run?.archive ?? remains?.archive,
      folder: run?.folder ?? remains?.folder,
      erased: run?.erased?.length ? run.erased : remains?.erased,
      error: remains?.error,
      deleted: run?.deleted ?? remains?.deleted,
    };
  }

  dropRemains(id?: string): void {
    if (id === undefined) this.remains.clear();
    else this.remains.delete(id);
  }

  async whenIdle(id: string): Promise<void> {
    await this.runs.get(id)?.ended;
  }

  /** Holds the job's lock during `task`, and during the work that it starts, which goes on behind. */
  async withLock(
    id: string,
    task: (launch: (run: Run, work: () => Promise<void>) => void) => Promise<void>,
  ): Promise<void> {
    const release = await this.environment.locks
      .acquire(jobLock(id), AbortSignal.timeout(LOCK_WAIT_MS))
      .catch(() => {
        throw new FerryError('Another tab is running this job. Use that tab, or close it and try again.');
      });
    let isLaunched = false;
    try {
      await task((run, work) => {
        isLaunched = true;
        this.launch(run, work, release);
      });
    } catch (error) {
      throw withRemedy(error, this.environment.remedies);
    } finally {
      if (!isLaunched) release();
    }
  }

  /** A job as the user is to see it, with what its own record cannot tell. */
  async asItStands(stored: Job): Promise<Job> {
    const { store } = this.environment;
    const job = await this.unlessInterrupted(stored);
    if (isActive(job) || !hasReachedTarget(job)) return job;
    const isCancelled = await hasUnrecordedCancel(store, job);
    return withInFlight(
      isCancelled ? applyChanges(job, { state: 'cancelled' }) : job,
      await lanesOfJob(store, job.id),
    );
  }

  /** A job that is stored as at work while no tab holds its lock was interrupted. */
  private async unlessInterrupted(job: Job): Promise<Job> {
    const { store, locks } = this.environment;
    if (!(isActive(job) || job.verification?.isRunning) || (await locks.isHeld(jobLock(job.id)))) return job;
    // It may have ended between the two looks.
    const latest = (await store.jobs.get(job.id)) ?? job;
    const { error } = this.remainsOf(job.id);
    if (isActive(latest)) return applyChanges(latest, { state: 'paused', task: latest.task, error });
    if (!latest.verification?.isRunning) return latest;
    return {
      ...latest,
      verification: { ...latest.verification, isRunning: false, error: error ?? INTERRUPTED },
    };
  }

  private launch(run: Run, work: () => Promise<void>, release: () => void): void {
    const { id } = run.job;
    const remember = (error?: string): void => {
      const spent = run.job.handOver?.stage === 'closed' && { archive: undefined, folder: undefined };
      this.remains.set(id, { ...this.remainsOf(id), ...spent, error });
    };
    remember();
    const ended = work()
      .then(
        () => remember(),
        (cause: unknown) => remember(explain(cause, run.remedies)),
      )
      .then(() => run.close())
      .finally(() => {
        this.runs.delete(id);
        release();
      });
    this.runs.set(id, { run, ended });
  }
}

/** The lanes tell what a stopped job has on its way, so the count falls as soon as any job settles them. */
function withInFlight(job: Job, lanes: LaneRecord[]): Job {
  // A closing update is of a copy that is counted already.
  const inFlight = itemsInFlight(lanes).filter(({ outcome }) => !outcome.revises).length;
  const counted = inFlight > 0 ? { ...job, inFlight } : job;
  const note = describeInFlight(lanes);
  return note && hasEnded(counted)
    ? { ...counted, error: [job.error, note].filter(Boolean).join('\n') }
    : counted;
}
