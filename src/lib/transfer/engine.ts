import { FerryError } from '../client/errors';
import type { GapPolicy } from '../plan/decide';
import { addJob, findJob, listJobs, loadJob } from '../store/jobs';
import { dismissUnknown } from '../store/leftovers';
import type { Job } from '../store/records';
import { advance, explain, recordStop } from './advance';
import { correct, readRefusal, type Refusal } from './correction';
import type { Environment } from './environment';
import { listItems, type ListItem, type ListKind } from './listing';
import { newJob, type JobRequest } from './request';
import { Run } from './run';
import { hasEnded, isActive } from './state';

/** Long enough for a run that was told to stop to let go of its job. */
const LOCK_WAIT_MS = 15_000;

const CLEAN_SLATE = { error: undefined, signIn: undefined, activity: undefined, waitsUntil: undefined };

/** What a button does to a job as it stands, or undefined if it does not apply. */
type Command = (job: Job) => Partial<Job> | undefined;

/** Runs jobs. Each command returns once the job has taken it up; the work goes on behind. */
export class Engine {
  private readonly runs = new Map<string, { run: Run; ended: Promise<void> }>();
  /** Why a job stopped, where storage was too full or too broken to keep even that. */
  private readonly unstoredErrors = new Map<string, string>();

  /** Finished downloads. They are patient data, so they go when the tab does. */
  private readonly archives = new Map<string, Blob>();

  constructor(private readonly environment: Environment) {}

  /** Creates a job and previews it. Gives its id. */
  async preview(request: JobRequest): Promise<string> {
    const job = newJob(request);
    const release = await this.lock(job.id);
    try {
      await addJob(this.environment.db, job, request.files);
    } catch (error) {
      release();
      throw new FerryError(explain(error));
    }
    this.launch(new Run(this.environment, job), release);
    return job.id;
  }

  /** Previews again from what is staged, with another choice for references that do not resolve. */
  choose(id: string, gapPolicy: GapPolicy): Promise<void> {
    return this.command(id, ({ state, options }) =>
      state === 'planned' ? { options: { ...options, gapPolicy } } : undefined,
    );
  }

  /** Previews again, with or without leave to overwrite what the target holds under kept ids. */
  allowOverwriting(id: string, overwrites: boolean): Promise<void> {
    return this.command(id, ({ state, options }) =>
      state === 'planned' ? { options: { ...options, overwrites } } : undefined,
    );
  }

  /** Previews again as part of the data set that the preview offered. */
  joinDataSet(id: string): Promise<void> {
    return this.command(id, ({ state, source, relatedDataSet }) =>
      state === 'planned' && source.kind === 'files' && relatedDataSet
        ? { source: { ...source, dataSet: relatedDataSet } }
        : undefined,
    );
  }

  async start(id: string): Promise<void> {
    if ((await this.job(id))?.state !== 'planned') return;
    await this.command(id, ({ state }) => (state === 'planned' ? { step: 'write' } : undefined));
  }

  async resume(id: string): Promise<void> {
    const run = this.runs.get(id)?.run;
    if (run?.awaitsSignIn) return run.goOn();
    const paused = await this.job(id);
    if (paused?.state !== 'paused') return;
    // Another tab may hold it while it waits for a sign-in there.
    if (paused.signIn) await this.pause(id);
    await this.command(id, (job) => (job.state === 'paused' || isActive(job) ? {} : undefined));
  }

  /** Does nothing to a job that another tab runs. */
  async pause(id: string): Promise<void> {
    this.runs.get(id)?.run.stop();
    await this.whenIdle(id);
  }

  /** What has been written stays on the target. */
  async cancel(id: string): Promise<void> {
    await this.pause(id);
    await this.command(id, (job) =>
      hasEnded(job) ? undefined : { ending: { state: 'cancelled', ...job.ending, isForced: true } },
    );
  }

  /** Cancels a job only if nobody has started it. */
  async discard(id: string): Promise<void> {
    if (this.runs.get(id)?.run.awaitsSignIn) return this.cancel(id);
    await this.command(id, ({ state, step, signIn }) =>
      state === 'planned' || (signIn && step !== 'write') ? { ending: { state: 'cancelled' } } : undefined,
    );
  }

  /** Sends again what the target refused, and what that held back. */
  retry(id: string): Promise<void> {
    return this.command(id, (job) =>
      job.leftovers === 'kept' && hasEnded(job) ? { leftovers: 'asked' } : undefined,
    );
  }

  /** Drops the content that was kept for a retry. */
  discardLeftovers(id: string): Promise<void> {
    return this.command(id, ({ leftovers, error }) =>
      leftovers === 'kept' ? { ending: { state: 'done-with-errors', error } } : undefined,
    );
  }

  /** Takes the user's word that the target has nothing of what an ended job lists as unknown. */
  dismissUnknown(id: string): Promise<void> {
    return this.whileLocked(id, async (job) => {
      if (hasEnded(job)) await dismissUnknown(this.environment.db, id);
    });
  }

  async refusal(id: string, node: number): Promise<Refusal> {
    return readRefusal(this.environment.db, await loadJob(this.environment.db, id), node);
  }

  /** Changes what the next retry sends for a refused resource. */
  correct(id: string, node: number, text: string): Promise<void> {
    return this.whileLocked(id, (job) => correct(this.environment.db, job, node, text));
  }

  /** A download's zip, if this tab has made it. */
  async archive(id: string): Promise<Blob | undefined> {
    await this.whenIdle(id);
    return this.archives.get(id);
  }

  /** Lets go of what this tab holds of a job, or of all jobs, outside storage. */
  dropFromMemory(id?: string): void {
    for (const held of [this.archives, this.unstoredErrors]) {
      if (id === undefined) held.clear();
      else held.delete(id);
    }
  }

  async whenIdle(id: string): Promise<void> {
    await this.runs.get(id)?.ended;
  }

  async job(id: string): Promise<Job | undefined> {
    const job = await findJob(this.environment.db, id);
    return job && this.asItStands(job);
  }

  async jobs(): Promise<Job[]> {
    return Promise.all((await listJobs(this.environment.db)).map((job) => this.asItStands(job)));
  }

  list(id: string, kind: ListKind, count: number): Promise<ListItem[]> {
    return listItems(this.environment.db, id, kind, count);
  }

  /** A job that is stored as active while no tab holds its lock was interrupted. */
  private async asItStands(job: Job): Promise<Job> {
    if (!isActive(job) || (await this.environment.locks.isHeld(`job ${job.id}`))) return job;
    // It may have ended between the two looks.
    const latest = await loadJob(this.environment.db, job.id);
    const error = this.unstoredErrors.get(job.id);
    return isActive(latest) ? { ...latest, state: 'paused', activity: undefined, error } : latest;
  }

  private async command(id: string, command: Command): Promise<void> {
    const release = await this.lock(id);
    try {
      const job = await loadJob(this.environment.db, id);
      const changes = command(job);
      if (!changes) return release();
      const run = new Run(this.environment, job);
      const state = (changes.step ?? job.step) === 'write' ? 'running' : 'collecting';
      await run.update({ ...changes, ...CLEAN_SLATE, state });
      this.launch(run, release);
    } catch (error) {
      release();
      throw new FerryError(explain(error));
    }
  }

  private async whileLocked(id: string, change: (job: Job) => Promise<void>): Promise<void> {
    const release = await this.lock(id);
    try {
      await change(await loadJob(this.environment.db, id));
    } catch (error) {
      throw new FerryError(explain(error));
    } finally {
      release();
    }
  }

  private lock(id: string): Promise<() => void> {
    return this.environment.locks.acquire(`job ${id}`, AbortSignal.timeout(LOCK_WAIT_MS)).catch(() => {
      throw new FerryError('Another tab is running this job. Use that tab, or close it and try again.');
    });
  }

  private launch(run: Run, release: () => void): void {
    this.unstoredErrors.delete(run.job.id);
    const ended = advance(run)
      .catch((cause: unknown) => recordStop(run, cause))
      .catch((cause: unknown) => void this.unstoredErrors.set(run.job.id, explain(cause)))
      .then(() => run.close())
      .finally(() => {
        this.runs.delete(run.job.id);
        if (run.archive) this.archives.set(run.job.id, run.archive);
        release();
      });
    this.runs.set(run.job.id, { run, ended });
  }
}
