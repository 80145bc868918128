import { requireTargetAccess } from '../client/target-access';
import { parseFolderUrl, type FolderUrl } from '../client/bulk-import';
import { FerryError, orAnyFailure, SignInError, withRemedy } from '../client/errors';
import { advanceToStop, makingRoomToCancel } from './advance';
import { checkDeidentification } from './deidentify/deidentifier';
import type { Undo } from './job/facts';
import {
  atWork,
  awaitsConfirmation,
  awaitsFolder,
  canRetry,
  describeExcess,
  hasEnded,
  hasReachedTarget,
  isActive,
  isReplaceable,
  newJob,
  type Ending,
  type Job,
  type Order,
} from './job/job';
import { checkDeidentified } from './recipe/parse';
import {
  deidentificationOf,
  withChoices,
  type Choices,
  type Recipe,
  type RecipeInput,
  type ReferrerSearch,
} from './recipe/recipe';
import { checkShard } from './recipe/shard';
import * as listing from './report/listing';
import type { Cause, ListItem, ListKind } from './report/listing';
import type { Environment } from './run/environment';
import { foreseeUndo } from './run/undo-progress';
import { Run } from './run/run';
import { Runner, type Launch } from './runner';
import type { InputFile } from './sources/source';
import { explainNoRoom } from './stage/quota';
import { completeCancel, deleteJob, eraseAllNames } from './store/ending';
import { listJobs, loadJob, resetStage, updateJob } from './store/jobs';
import { dismissUnknown } from './store/journal';
import { hasSharedKey, NEEDS_SHARED_KEY, shareKey } from './store/linkage-key';
import { findWeakness } from './store/protections';
import { rowsOf, type Store } from './store/store';
import { checkRecipe } from './target';
import { HAND_OVER_COMMANDS, type HandOverCommand } from './target/import';
import { correct, readRefusal, type Refusal } from './target/rest/retry';
import { newVerification, verifyJob } from './verify/verify';

/** The task that a command gives a job as it stands, or none if it does not apply. */
type Command = (job: Job) => Order | false | undefined;

/** Runs jobs. Each command returns once the job has taken it up; the work goes on behind. */
export class Engine {
  private readonly runner: Runner;

  constructor(private readonly environment: Environment) {
    this.runner = new Runner(environment);
  }

  /** Gives the recipe with its defaults, or throws what is wrong with it. */
  checkRecipe(input: unknown): Recipe {
    try {
      return checkRecipe(input);
    } catch (error) {
      throw withRemedy(error, this.environment.remedies);
    }
  }

  /** Makes the storage's key the one that shards share, unless it has another in use. */
  shareKey(text: string): Promise<void> {
    return shareKey(this.environment.store, text).catch(this.advise);
  }

  /**
   * Creates a job and previews it. `files` are those that the recipe's source stands for, and `repeatedId` is the job
   * that it runs again, whose kind of sign-in it needs. `roots` become its `fileRoots`. Gives the job's id.
   */
  async preview(
    recipe: RecipeInput,
    files: InputFile[] = [],
    repeatedId?: string,
    roots?: string[],
  ): Promise<string> {
    const repeated = repeatedId === undefined ? undefined : await this.job(repeatedId);
    const job = newJob(this.checkRecipe(recipe));
    if (repeated?.sourceScopes || repeated?.needsSourceSignIn)
      Object.assign(job, { patient: repeated.patient, needsSourceSignIn: true });
    if (repeated?.recipe.source.files && job.recipe.source.files)
      job.repeats = { id: repeated.id, filesDigest: filesDigestOf(repeated) };
    if (roots?.length && !deidentificationOf(job.recipe)) job.fileRoots = roots;
    await checkDeidentification(deidentificationOf(job.recipe));
    if (job.recipe.selection.shard && job.target === '' && !(await hasSharedKey(this.environment.store)))
      this.advise(new FerryError(NEEDS_SHARED_KEY, 'needs-shared-key'));
    const add = async (store: Store): Promise<void> => {
      await store.jobs.put(job);
      if (files.length > 0) await store.files.put({ jobId: job.id, items: files });
    };
    await this.runner.withLock(job.id, async () => {
      await this.environment.store.writeWithStaging(add).catch(async (error: unknown) => {
        throw await explainNoRoom(this.environment, files, error);
      });
      const run = new Run(this.environment, job, true);
      return [run, () => advanceToStop(run, { kind: 'prepare' })];
    });
    return job.id;
  }

  /** Why the target would not let this host start a planned job, if a sign-in would mend that. Not stored, as each tab has its own sign-in. */
  async missingSignIn(id: string): Promise<string | undefined> {
    const job = await this.job(id);
    if (job?.state !== 'planned' || job.target === '') return undefined;
    const failure = await orAnyFailure(requireTargetAccess(new Run(this.environment, job).target));
    return failure instanceof SignInError ? failure.message : undefined;
  }

  /** Previews again from what is staged, with other choices. */
  decide(id: string, choices: Partial<Choices>): Promise<void> {
    return this.command(id, ({ state, recipe }) => {
      const chosen = withChoices(recipe, choices);
      checkDeidentified(chosen);
      checkShard(chosen);
      return state === 'planned' && { task: { kind: 'prepare' }, recipe: chosen };
    });
  }

  /**
   * `confirmedDeletions` is the number that the user was shown and has agreed to, where a sync exceeds its share, and
   * `confirmedWeakness` the job's `weakness` as they were shown it.
   */
  async start(id: string, confirmedDeletions?: number, confirmedWeakness?: string): Promise<void> {
    const { store } = this.environment;
    const planned = await this.job(id);
    if (planned?.state !== 'planned') return;
    const weakness = await findWeakness(store, planned);
    if (weakness !== planned.weakness) await updateJob(store, id, { weakness });
    if (weakness && weakness !== confirmedWeakness && !planned.recipe.options.allowWeaker)
      throw new FerryError(weakness, 'confirm-weaker');
    await this.command(id, (job) => {
      const recipe = weakness ? withChoices(job.recipe, { allowWeaker: true }) : job.recipe;
      if (awaitsConfirmation(job, confirmedDeletions))
        throw new FerryError(describeExcess(job), 'confirm-deletions');
      return job.state === 'planned' && { task: { kind: 'write' }, step: 'write', recipe };
    });
  }

  async resume(id: string): Promise<void> {
    const run = this.runner.runOf(id);
    if (run?.isPausedInPlace) return run.resumeInPlace();
    const paused = await this.job(id);
    if (paused?.state !== 'paused') return;
    // Another engine may hold the job while it waits there for a sign-in or for the source.
    if (paused.signIn || paused.step === 'collect') await this.pause(id);
    await this.command(id, ({ task }) => task && { task });
  }

  /** Does nothing to a job that another engine runs. */
  async pause(id: string): Promise<void> {
    this.runner.runOf(id)?.stop();
    await this.whenIdle(id);
  }

  /** What has been written stays on the target. */
  async cancel(id: string): Promise<void> {
    await this.pause(id);
    await this.command(id, (job) => !hasEnded(job) && endAs({ ...endingOnCancel(job), isForced: true }));
  }

  /** Asks the target once more about what was on its way when the job ended. */
  findOut(id: string): Promise<void> {
    return this.command(id, (job) => hasEnded(job) && endAs({ ...endingOnCancel(job), isForced: true }));
  }

  /** Deletes a preview that another has replaced, with all that it has staged. Leaves a job that is not replaceable. */
  async discard(id: string): Promise<void> {
    const { store } = this.environment;
    const seen = await this.job(id);
    if (!seen || !isReplaceable(seen)) return;
    // A run that waits in place for a sign-in or for the source still holds the job.
    if (seen.state === 'paused') await this.pause(id);
    // The cancel tells the source that its export can go.
    await this.command(id, (job) => job.step !== 'write' && !hasEnded(job) && endAs({ state: 'cancelled' }));
    await this.whenIdle(id);
    await this.runner.withLock(id, async () => {
      const job = await store.jobs.get(id);
      if (job && !isReplaceable(job)) return;
      if (job) await deleteJob(store, job, false);
      this.dropFromMemory(id);
    });
    // A sweep that fails is repeated whenever the storage is opened.
    await store.sweep?.().catch(() => undefined);
  }

  /** Has the target import a hand-over's files from the folder at `url`. */
  async sendImport(id: string, url: string): Promise<void> {
    const job = await this.job(id);
    if (!job || !awaitsFolder(job)) return;
    const folder = parseFolderUrl(url, job.handOver.form);
    await this.command(id, (latest) => awaitsFolder(latest) && { task: { kind: 'write' } }, folder);
  }

  steerHandOver(id: string, command: HandOverCommand): Promise<void> {
    return this.command(id, HAND_OVER_COMMANDS[command]);
  }

  /** Sends again what the target refused, or only the resource `node`, and what that held back. */
  retry(id: string, node?: number): Promise<void> {
    const otherwise: Ending = { state: 'done-with-errors', keepsRetryQueue: true };
    return this.command(id, (job) => canRetry(job) && { task: { kind: 'retry', node, otherwise } });
  }

  /** Drops the content that was kept for a retry. */
  discardRetryQueue(id: string): Promise<void> {
    return this.command(id, (job) => canRetry(job) && endAs({ state: 'done-with-errors', error: job.error }));
  }

  /** Takes the user's word that the target has nothing of what an ended job lists as unknown. */
  dismissUnknown(id: string): Promise<void> {
    return this.whileLocked(id, async (job) => {
      if (hasEnded(job)) await dismissUnknown(this.environment.store, job);
    });
  }

  /** Erases the source's names for what had a problem, and the names and places of its files. */
  eraseNames(id: string): Promise<void> {
    return this.whileLocked(id, async (job) => {
      if (hasEnded(job) && !job.retryQueue) await eraseAllNames(this.environment.store, id);
    });
  }

  /** Reads back what an ended job wrote. `pause` stops that. */
  verify(id: string): Promise<void> {
    return this.whileLocked(id, async (job) => {
      if (!hasEnded(job) || !hasReachedTarget(job)) return;
      const run = new Run(this.environment, job);
      const verification = newVerification(run);
      await resetStage(this.environment.store, id, 'verify', { verification });
      return [run, () => verifyJob(run, verification)];
    });
  }

  /** The counts that an undo would start from, without asking the target. */
  foreseeUndo(id: string): Promise<Undo> {
    return foreseeUndo(this.environment.store, id);
  }

  /** Deletes what the job created, rolls back what it updated, and puts back what it deleted. */
  async undo(id: string, search: ReferrerSearch = 'whole'): Promise<void> {
    const foreseen = await this.foreseeUndo(id);
    await this.command(id, (job) => {
      const undo = { ...foreseen, search, hasBegunDeleting: job.undo?.hasBegunDeleting };
      return hasReachedTarget(job) && { task: { kind: 'undo', otherwise: endingOnCancel(job) }, undo };
    });
  }

  async refusal(id: string, node: number): Promise<Refusal> {
    return readRefusal(this.environment.store, await loadJob(this.environment.store, id), node);
  }

  /** Changes what the next retry sends for a refused resource. */
  correct(id: string, node: number, text: string): Promise<void> {
    return this.whileLocked(id, (job) => correct(this.environment.store, job, node, text));
  }

  /** A download's or a hand-over's zip, if this engine has made it. */
  async archive(id: string): Promise<Blob | undefined> {
    await this.whenIdle(id);
    const memory = this.runner.memory.get(id);
    if (memory) memory.isUnclaimed = false;
    return memory?.archive;
  }

  /** The JSON of a resource before de-identification, if this engine holds it for a job's preview. */
  original(id: string, digest: string): string | undefined {
    return this.runner.memory.get(id)?.originals?.get(digest);
  }

  /** Drops what this engine holds of a job, or of all jobs, outside storage. */
  dropFromMemory(id?: string): void {
    if (id === undefined) this.runner.memory.clear();
    else this.runner.memory.delete(id);
  }

  whenIdle(id: string): Promise<void> {
    return this.runner.whenIdle(id);
  }

  async job(id: string): Promise<Job | undefined> {
    const job = await this.environment.store.jobs.get(id);
    return job ? this.runner.withLiveState(job) : this.runner.memory.get(id)?.deleted;
  }

  async jobs(): Promise<Job[]> {
    return Promise.all((await listJobs(this.environment.store)).map((job) => this.runner.withLiveState(job)));
  }

  list(id: string, kind: ListKind, count: number): Promise<ListItem[]> {
    return listing.listItems(this.pagesOf(id, kind), count);
  }

  /** A whole list, for a caller beside the engine. */
  pagesOf(id: string, kind: ListKind): listing.Pages {
    return () => listing.readItems(this.environment.store, id, kind, this.runner.memory.get(id)?.erased);
  }

  causes(id: string, kind: ListKind): Promise<Cause[]> {
    return listing.readCauses(this.pagesOf(id, kind));
  }

  listOfCause(id: string, kind: ListKind, cause: Cause['text'], count: number): Promise<ListItem[]> {
    return listing.readItemsOfCause(this.pagesOf(id, kind), cause, count);
  }

  /** The jobs that the end of this engine would interrupt, or whose download it would lose. */
  async jobsAtStake(): Promise<Job[]> {
    const { runner, environment } = this;
    // A run goes on for a moment after its job has ended, and has the zip until then.
    const isUnclaimed = (id: string): boolean =>
      !!(runner.runOf(id)?.archive ?? runner.memory.get(id)?.isUnclaimed);
    const ids = [...runner.memory.keys()].filter((id) => runner.runOf(id) ?? isUnclaimed(id));
    const isUnsaved = ({ id, target, state }: Job): boolean =>
      !target && state.startsWith('done') && isUnclaimed(id);
    const jobs = await rowsOf(environment.store.jobs, ids);
    return jobs.filter((job) => isActive(job) || job.verification?.isRunning || isUnsaved(job));
  }

  private readonly advise = (error: unknown): never => {
    throw withRemedy(error, this.environment.remedies);
  };

  private command(id: string, command: Command, folder?: FolderUrl): Promise<void> {
    return this.whileLocked(id, async (job) => {
      const order = command(job);
      if (!order) return;
      const { task, step = job.step, ...facts } = order;
      // A verification would no longer speak for what is on the target.
      if (job.verification && !task.ending)
        await resetStage(this.environment.store, id, 'verify', { verification: undefined });
      const isTransfer = !order.undo && !job.undo && (!hasEnded(job) || task.kind === 'retry');
      const run = new Run(this.environment, job, isTransfer);
      run.folder = folder ?? this.runner.memory.get(id)?.folder;
      const takeUp = (): Promise<void> => run.update({ ...facts, ...atWork(step, task) });
      const isTakenUp = await makingRoomToCancel(run, task, takeUp);
      return [run, async () => void (isTakenUp && (await advanceToStop(run, task)))];
    });
  }

  private whileLocked(id: string, begin: (job: Job) => Promise<Launch | void>): Promise<void> {
    const { store } = this.environment;
    return this.runner.withLock(id, async () => begin(await completeCancel(store, await loadJob(store, id))));
  }
}

/** Jobs of schemas 1 to 4 have no such digest, but a data set that was neither named nor joined is called by it. */
function filesDigestOf({ filesDigest, dataSet, recipe: { source, options } }: Job): string | undefined {
  return filesDigest ?? (source.files && !source.dataSet && !options.joins ? dataSet : undefined);
}

function endAs(ending: Ending): Order {
  return { task: { kind: 'end', ending } };
}

/** A cancel ends what the job is doing. Where that came after the transfer, the job goes back to how that had ended. */
function endingOnCancel(job: Job): Ending {
  if (hasEnded(job))
    return { state: job.state, error: job.error, keepsRetryQueue: job.retryQueue !== undefined };
  return job.task?.ending ?? job.task?.otherwise ?? { state: 'cancelled' };
}
