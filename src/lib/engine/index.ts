import { parseFolderUrl, type FolderUrl } from '../client/folder-url';
import { advance, recordStop } from './advance';
import { endingOnCancel, makingRoomToCancel } from './cancel';
import type { Choices, Job, JobOptions } from './job/job';
import { hasEnded, hasReachedTarget, isActive } from './job/state';
import type { UnresolvedPolicy } from './plan/decide';
import { newJob, type JobRequest } from './recipe/request';
import {
  countCauses,
  itemsOfCause,
  listItems,
  type Cause,
  type ListItem,
  type ListKind,
} from './report/listing';
import type { Environment } from './run/environment';
import { Run } from './run/run';
import { Runner } from './runner';
import { explainNoRoom } from './stage/files-fit';
import { addJob, findJob, listJobs, loadJob } from './store/jobs';
import { dismissUnknown } from './store/leftovers';
import { eraseNames } from './store/names';
import type { ReferrerSearch, Undo } from './store/undo';
import { completeCancel } from './store/unrecorded-cancel';
import { beginVerification, dropVerification } from './store/verification';
import { awaitsFolder, HAND_OVER_COMMANDS, type HandOverCommand } from './target/import/commands';
import { correct, readRefusal, type Refusal } from './target/rest/correction';
import { foreseeUndo } from './undo/standing';
import { newVerification, verifyJob } from './verify/verify';

const CLEAN_SLATE = { error: undefined, signIn: undefined, activity: undefined, waitsUntil: undefined };

/** What a button does to a job as it stands, or undefined if it does not apply. */
type Command = (job: Job) => Partial<Job> | undefined;

/** Runs jobs. Each command returns once the job has taken it up; the work goes on behind. */
export class Engine {
  private readonly runner: Runner;

  constructor(private readonly environment: Environment) {
    this.runner = new Runner(environment);
  }

  /** Creates a job and previews it. Gives its id. */
  async preview(request: JobRequest): Promise<string> {
    const job = newJob(request);
    await this.runner.withLock(job.id, async (launch) => {
      await addJob(this.environment.store, job, request.files).catch(async (error: unknown) => {
        throw await explainNoRoom(this.environment, request.files, error);
      });
      const run = new Run(this.environment, job);
      launch(run, () => advanceToStop(run));
    });
    return job.id;
  }

  /** Previews again from what is staged, with other choices. */
  decide(id: string, choices: Partial<Choices & Pick<JobOptions, 'overwrites'>>): Promise<void> {
    return this.command(id, ({ state, options }) =>
      state === 'planned' ? { options: { ...options, ...choices } } : undefined,
    );
  }

  /** Says what becomes of references that do not resolve. */
  choose(id: string, unresolvedPolicy: UnresolvedPolicy): Promise<void> {
    return this.decide(id, { unresolvedPolicy });
  }

  /** Gives or takes back leave to overwrite what the target holds under kept ids. */
  allowOverwriting(id: string, overwrites: boolean): Promise<void> {
    return this.decide(id, { overwrites });
  }

  async start(id: string): Promise<void> {
    if ((await this.job(id))?.state !== 'planned') return;
    await this.command(id, ({ state }) => (state === 'planned' ? { step: 'write' } : undefined));
  }

  async resume(id: string): Promise<void> {
    const run = this.runner.runOf(id);
    if (run?.isPausedInPlace) return run.goOn();
    const paused = await this.job(id);
    if (paused?.state !== 'paused') return;
    // Another tab may hold it while it waits there for a sign-in or for the source.
    if (paused.signIn || paused.step === 'collect') await this.pause(id);
    await this.command(id, (job) => (job.state === 'paused' || isActive(job) ? {} : undefined));
  }

  /** Does nothing to a job that another tab runs. */
  async pause(id: string): Promise<void> {
    this.runner.runOf(id)?.stop();
    await this.whenIdle(id);
  }

  /** What has been written stays on the target. */
  async cancel(id: string): Promise<void> {
    await this.pause(id);
    await this.command(id, (job) =>
      hasEnded(job) ? undefined : { ending: { ...endingOnCancel(job), isForced: true } },
    );
  }

  /** Asks the target once more about what was on its way when the job ended. */
  findOut(id: string): Promise<void> {
    return this.command(id, (job) =>
      hasEnded(job) ? { ending: { ...endingOnCancel(job), isForced: true } } : undefined,
    );
  }

  /** Cancels a job only if nobody has started it. */
  async discard(id: string): Promise<void> {
    if (this.runner.runOf(id)?.isPausedInPlace) return this.cancel(id);
    await this.command(id, ({ state, step, signIn, shortage }) =>
      state === 'planned' ||
      (signIn && step !== 'write') ||
      (shortage && state === 'paused' && step === 'collect')
        ? { ending: { state: 'cancelled' } }
        : undefined,
    );
  }

  /** Has the target import a hand-over's files from the folder at `url`. */
  async sendImport(id: string, url: string): Promise<void> {
    const job = await this.job(id);
    if (!job || !awaitsFolder(job)) return;
    const folder = parseFolderUrl(url, job.handOver.form);
    await this.command(id, (latest) => (awaitsFolder(latest) ? {} : undefined), folder);
  }

  steerHandOver(id: string, command: HandOverCommand): Promise<void> {
    return this.command(id, HAND_OVER_COMMANDS[command]);
  }

  /** Sends again what the target refused, or only the resource `node`, and what that held back. */
  retry(id: string, node?: number): Promise<void> {
    return this.command(id, (job) =>
      job.retryQueue === 'kept' && hasEnded(job) ? { retryQueue: 'asked', retryOf: node } : undefined,
    );
  }

  /** Drops the content that was kept for a retry. */
  discardRetryQueue(id: string): Promise<void> {
    return this.command(id, ({ retryQueue, error }) =>
      retryQueue === 'kept' ? { ending: { state: 'done-with-errors', error } } : undefined,
    );
  }

  /** Takes the user's word that the target has nothing of what an ended job lists as unknown. */
  dismissUnknown(id: string): Promise<void> {
    return this.whileLocked(id, async (job) => {
      if (hasEnded(job)) await dismissUnknown(this.environment.store, job);
    });
  }

  /** Lets go of the source's names for what had a problem. */
  eraseNames(id: string): Promise<void> {
    return this.whileLocked(id, async (job) => {
      if (hasEnded(job) && !job.retryQueue) await eraseNames(this.environment.store, id);
    });
  }

  /** Reads back what an ended job wrote. `pause` stops that. */
  verify(id: string): Promise<void> {
    const { store } = this.environment;
    return this.runner.withLock(id, async (launch) => {
      const job = await this.load(id);
      if (!hasEnded(job) || !hasReachedTarget(job)) return;
      const run = new Run(this.environment, job, 'verify');
      const verification = newVerification(run);
      await beginVerification(store, id, verification);
      launch(run, () => verifyJob(run, verification));
    });
  }

  /** Where an undo would start from. It asks the target nothing. */
  foreseeUndo(id: string): Promise<Undo> {
    return foreseeUndo(this.environment.store, id);
  }

  /** Deletes what the job created. */
  async undo(id: string, search: ReferrerSearch = 'whole'): Promise<void> {
    const foreseen = await this.foreseeUndo(id);
    await this.command(id, (job) => {
      const { hasBegunDeleting } = job.undo ?? {};
      const undo = { ...foreseen, search, hasBegunDeleting, otherwise: endingOnCancel(job) };
      return hasReachedTarget(job) ? { undo, ending: undefined } : undefined;
    });
  }

  async refusal(id: string, node: number): Promise<Refusal> {
    return readRefusal(this.environment.store, await loadJob(this.environment.store, id), node);
  }

  /** Changes what the next retry sends for a refused resource. */
  correct(id: string, node: number, text: string): Promise<void> {
    return this.whileLocked(id, (job) => correct(this.environment.store, job, node, text));
  }

  /** A download's or a hand-over's zip, if this tab has made it. */
  async archive(id: string): Promise<Blob | undefined> {
    await this.whenIdle(id);
    return this.runner.claimArchive(id);
  }

  /** Lets go of what this tab holds of a job, or of all jobs, outside storage. */
  dropFromMemory(id?: string): void {
    this.runner.dropRemains(id);
  }

  whenIdle(id: string): Promise<void> {
    return this.runner.whenIdle(id);
  }

  async job(id: string): Promise<Job | undefined> {
    const job = await findJob(this.environment.store, id);
    return job ? this.runner.asItStands(job) : this.runner.remainsOf(id).deleted;
  }

  async jobs(): Promise<Job[]> {
    return Promise.all((await listJobs(this.environment.store)).map((job) => this.runner.asItStands(job)));
  }

  list(id: string, kind: ListKind, count: number): Promise<ListItem[]> {
    return listItems(this.environment.store, id, kind, count, this.runner.remainsOf(id).erased);
  }

  async causes(id: string, kind: ListKind): Promise<Cause[]> {
    return countCauses(await this.list(id, kind, Infinity));
  }

  async listOfCause(id: string, kind: ListKind, cause: Cause['text'], count: number): Promise<ListItem[]> {
    return itemsOfCause(await this.list(id, kind, Infinity), cause).slice(0, count);
  }

  /** The jobs that closing this tab would interrupt, or whose download it would lose. */
  async jobsAtStake(): Promise<Job[]> {
    const { runner, environment } = this;
    const ids = runner.ids().filter((id) => runner.runOf(id) ?? runner.hasUnclaimedArchive(id));
    const isAtStake = (job: Job): boolean =>
      isActive(job) ||
      job.verification?.isRunning === true ||
      (job.download !== undefined && job.state.startsWith('done') && runner.hasUnclaimedArchive(job.id));
    const jobs = await Promise.all(ids.map((id) => findJob(environment.store, id)));
    return jobs.filter((job) => job !== undefined).filter(isAtStake);
  }

  private command(id: string, command: Command, folder?: FolderUrl): Promise<void> {
    const { store } = this.environment;
    return this.runner.withLock(id, async (launch) => {
      const job = await this.load(id);
      const changes = command(job);
      if (!changes) return;
      // It would no longer speak for what is on the target.
      if (job.verification && !changes.ending) await dropVerification(store, id);
      const state = (changes.step ?? job.step) === 'write' ? 'running' : 'collecting';
      const run = new Run(this.environment, job, (changes.undo ?? job.undo) ? 'undo' : 'transfer');
      run.folder = folder ?? this.runner.remainsOf(id).folder;
      const isTakenUp = await makingRoomToCancel(run, () =>
        run.update({ ...changes, ...CLEAN_SLATE, state }),
      );
      launch(run, async () => void (isTakenUp && (await advanceToStop(run))));
    });
  }

  private whileLocked(id: string, change: (job: Job) => Promise<void>): Promise<void> {
    return this.runner.withLock(id, async () => change(await this.load(id)));
  }

  private async load(id: string): Promise<Job> {
    const { store } = this.environment;
    return completeCancel(store, await loadJob(store, id));
  }
}

async function advanceToStop(run: Run): Promise<void> {
  await makingRoomToCancel(run, () => advance(run)).catch((cause: unknown) => recordStop(run, cause));
}
