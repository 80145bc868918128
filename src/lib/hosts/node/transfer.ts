// A transfer from its recipe to its report, for the command and the library alike.
import { explain, FerryError } from '../../client/errors';
import {
  awaitsConfirmation,
  awaitsFolder,
  describeExcess,
  hasEnded,
  hasReachedTarget,
  type Job,
} from '../../engine/job/job';
import { targetShortfalls } from '../../engine/job/shortfalls';
import { keyedHash, newLinkageKey } from '../../engine/linkage/digests';
import type { Conflict } from '../../engine/plan/plan';
import type { Choices } from '../../engine/recipe/recipe';
import type { Disclosure } from '../../engine/report/disclosure';
import { reporter, type Report } from '../../engine/report/report';
import { updateJob } from '../../engine/store/jobs';
import { adoptLinkageKey } from '../../engine/store/linkage';
import { digestFiles } from './files';
import { TargetFolder } from './folder';
import type { Input } from './input';
import { listLinks, type Link } from './links';
import { hasImportFiles, importFolder } from './outputs';
import { callOf, deletePending, loadPending, savePending, type Call } from './pending';
import { listConflicts, objectionToStart, resolvePreferred } from './questions';
import { COMMAND_REMEDIES } from './remedies';
import { withSession, type Session, type SessionOptions } from './session';
import { shortId } from './words';

export interface TransferOptions extends SessionOptions {
  /** Stops at the preview. Nothing is written to the target, and no job is kept. */
  dryRun?: boolean;
  /** A secret of 32 characters or more, from which the state folder gets its key. Shards need the same. */
  sharedKey?: string;
  /** Adds `linkage` to the report. */
  returnLinkage?: boolean;
  /** Adds `disclosure` to the report, unless the job stops at its preview. */
  returnDisclosure?: boolean;
}

export interface TransferReport extends Report {
  /** As the preview showed them, each with the id by which `options.conflicts` chooses for it. */
  conflicts: Conflict[];
  /** Each of the job's resources that has a copy on the target, from this job or an earlier one. */
  linkage?: Link[];
  /** Which patients and kinds of data the job has sent, where, when and under which rules. */
  disclosure?: Disclosure;
}

/** Where the command takes part in a transfer. */
export interface Hooks {
  /** Called with the job once it is planned, unless it had begun to write in an earlier run. */
  onPreview?: (job: Job, session: Session) => Promise<void>;
  /** Says whether the user has agreed to the job's deletions, or throws if they refuse. Unasked, a sync keeps to its share. */
  confirm?: (job: Job) => Promise<boolean>;
  /** Present if the transfer is one of many. */
  round?: {
    /** The job that the round before has left paused. */
    pausedJobId?: string;
    onEnd(session: Session, report: Report): Promise<void>;
  };
}

export async function runTransfer(
  input: Input,
  options: TransferOptions,
  hooks: Hooks = {},
): Promise<TransferReport> {
  const { dryRun } = options;
  // Storage has only hashes, so the links of what goes unread could not be named.
  if (options.returnLinkage)
    input = { ...input, recipe: { ...input.recipe, options: { ...input.recipe.options, full: true } } };
  const content = dryRun ? '' : await digestFiles(input.files, options.signal);
  const call = callOf(input.recipe, input.paths, content);
  return withSession({ ...options, waits: true }, async (session) => {
    let linkage: Link[] | undefined;
    if (options.returnLinkage)
      session.afterWriting = async (job) => void (linkage = await listLinks(session.environment.store, job));
    const calls = await loadUnfinishedCalls(session);
    if (options.sharedKey !== undefined) await session.engine.shareKey(options.sharedKey);
    const earlier = dryRun
      ? undefined
      : await resumeEarlier(session, input, call, calls, hooks.round?.pausedJobId);
    const job = earlier ?? (await begin(session, input, dryRun ? undefined : call));
    const report = await carryOn(session, job, { ...hooks, dryRun, given: input.recipe.options });
    if (options.returnDisclosure && (await session.engine.job(job.id)))
      report.disclosure = (await reporter(session.environment, session.engine).disclosure(job.id)).record;
    await hooks.round?.onEnd(session, report);
    return linkage ? { ...report, linkage } : report;
  });
}

interface CarryOnOptions extends Hooks {
  dryRun?: boolean;
  given?: Choices;
  /** The user says that an `$import` has ended, so its files are in place. */
  hasImported?: boolean;
}

/** Takes a job that has come to a stop through its preview and its `$import`, as far as it can go. */
export async function carryOn(
  session: Session,
  stopped: Job,
  options: CarryOnOptions = {},
): Promise<TransferReport> {
  const [{ id }, { dryRun, hasImported }] = [stopped, options];
  let job = stopped.state === 'planned' ? await completeChoices(session, stopped, options) : stopped;
  const conflicts = await listConflicts(session.engine, job);
  const objection = job.state === 'planned' ? await review(session, job, options) : undefined;
  if (dryRun || objection) {
    const report = await session.report(id);
    await dropReported(session, report);
    if (!dryRun) report.job.error = objection ?? null;
    return { ...report, conflicts };
  }
  const { importDir, importUrl } = session.options;
  // A later run must not write patients' files to a second folder, whatever its flags and its working folder.
  if (job.recipe.target.import && !hasEnded(job))
    await updateJob(session.environment.store, id, { importFolder: importFolder(job, importDir) });
  const isStarting = job.state === 'planned';
  const deletions = job.preview?.departures?.deletions;
  if (isStarting) job = await session.drive(id, (engine) => engine.start(id, deletions));
  // With no folder named, a user who has a URL or an import behind them has put the files in place, and may have moved them.
  const isInPlace = importDir === undefined && (Boolean(importUrl) || hasImported === true);
  if (awaitsFolder(job) && !job.error) job = await handOver(session, job, isStarting, isInPlace);
  const report = await session.report(id);
  if (job.state === 'planned') report.state = report.job.state = 'paused';
  if (awaitsFolder(job))
    report.job.error ??= hasImported
      ? `More is to be imported from the same files. Run \`ferry resume ${shortId(job)}\` with --import-url, or with FERRY_IMPORT_URL if the URL is signed.`
      : `The files for $import are in ${importFolder(job, importDir)}. Put them where the target can read them, then run the same command again with --import-url, or with FERRY_IMPORT_URL if the URL is signed.`;
  return { ...report, conflicts };
}

/** Previews again with the choices that follow from the preview itself. */
async function completeChoices(session: Session, planned: Job, options: CarryOnOptions): Promise<Job> {
  const { id, recipe, recipeKey, earlierDrops = [] } = planned;
  const decide = (choices: Partial<Choices>): Promise<Job> =>
    session.drive(id, (engine) => engine.decide(id, choices));
  let job = planned;
  // To keep in step with files is to say that they are later versions of the recipe's own. Other names need the user's word.
  if ((recipe.options.sync || options.round) && !(recipe.options.joins ?? options.given?.joins)) {
    const own = (await session.engine.jobs()).filter((other) => other.recipeKey === recipeKey);
    const drop = earlierDrops.find(
      ({ dataSet, renamed }) => !renamed && own.some((other) => other.id !== id && other.dataSet === dataSet),
    );
    if (drop) job = await decide({ joins: [drop.dataSet] });
  }
  const preferredCopies = job.state === 'planned' ? resolvePreferred(job) : undefined;
  return preferredCopies ? decide({ preferredCopies }) : job;
}

/** Shows the preview and asks what has to be asked. Gives the reason why the job must not start, if there is one. */
async function review(session: Session, job: Job, options: CarryOnOptions): Promise<string | undefined> {
  await options.onPreview?.(job, session);
  // The report tells of what the source's scopes lack, so only the target's are told here.
  const grant = await session.environment.keyring.grant('target', job.target);
  const scopes = typeof grant === 'object' ? grant.scopes : undefined;
  for (const line of targetShortfalls(job, scopes ?? []))
    session.notify(`WARNING: ${line} Ask for wider scopes.`);
  if (options.dryRun) return undefined;
  const objection = objectionToStart(job, options.given);
  if (objection) return objection;
  if (job.weakness && !job.recipe.options.allowWeaker)
    return explain(
      new FerryError(`Nothing was written. ${job.weakness}`, 'confirm-weaker'),
      COMMAND_REMEDIES,
    );
  const isConfirmed = await options.confirm?.(job).catch(async (error: unknown) => {
    // The same command must not go on from a listing that the user has turned down.
    await dropJob(session, job.id);
    throw error;
  });
  if (isConfirmed || !awaitsConfirmation(job)) return undefined;
  const excess = new FerryError(
    `Nothing was written or deleted. ${describeExcess(job)}`,
    'confirm-deletions',
  );
  return explain(excess, COMMAND_REMEDIES);
}

async function begin(session: Session, { recipe, files, paths, origin }: Input, call?: Call): Promise<Job> {
  session.options.signal?.throwIfAborted();
  if ('folder' in recipe.target) await new TargetFolder(recipe.target.folder, recipe).requireFree();
  session.signIn({ source: recipe.source.url, target: recipe.target.url });
  let { name } = recipe;
  // Shards find each other's terms by the name, whatever their keys and their paths.
  if (name === undefined && origin && recipe.target.url && !recipe.selection.shard) {
    // Keyed, since the names of files are often those of patients.
    const hash = keyedHash(await adoptLinkageKey(session.environment.store, newLinkageKey()));
    name = hash(`origin ${JSON.stringify(origin)}`).slice(0, 16);
  }
  const id = await session.engine.preview({ ...recipe, name }, files, undefined, paths);
  try {
    if (call) await savePending(session.folder, id, call);
  } catch (error) {
    await session.engine.pause(id);
    throw error;
  }
  return session.follow(id);
}

/** Gives the calls of unfinished jobs. Drops the previews that belong to none, as a killed dry run leaves them. */
async function loadUnfinishedCalls(session: Session): Promise<Map<Job, Call>> {
  const pending = await loadPending(session.folder);
  const calls = new Map<Job, Call>();
  for (const job of await session.engine.jobs()) {
    const call = pending.get(job.id);
    if (!call && !hasEnded(job) && job.step !== 'write') await dropJob(session, job.id);
    // Without linkage, nothing else would keep a run that was killed just after its end from being made twice.
    // A job whose key is missing has failed in the same way. A folder that is finished would refuse a second job.
    const isUnreported =
      'folder' in job.recipe.target
        ? job.state.startsWith('done')
        : hasReachedTarget(job) && !job.recipe.options.linkage && /^(done|failed)/.test(job.state);
    if (call && (!hasEnded(job) || isUnreported) && pending.delete(job.id)) calls.set(job, call);
  }
  await deletePending(session.folder, pending.keys());
  return calls;
}

/** Goes on with the job that the same call has left unfinished, if there is one, to its next stop. */
async function resumeEarlier(
  session: Session,
  { files }: Input,
  call: Call,
  calls: Map<Job, Call>,
  pausedJobId?: string,
): Promise<Job | undefined> {
  const alike = [...calls].filter(([, { recipe }]) => recipe === call.recipe);
  // Between rounds the input may change, and nobody is there to decide. What has begun to write is finished first.
  const job =
    alike.find(([, { content }]) => content === call.content)?.[0] ??
    [...calls.keys()].find(({ id, step }) => id === pausedJobId && step === 'write');
  if (!job) {
    for (const [outdated, { paths }] of alike)
      if (paths === call.paths) await dropOutdated(session, outdated);
    return undefined;
  }
  const { id } = job;
  const name = shortId(job);
  if (job.undo)
    throw new FerryError(
      `This command's job, ${name}, is being undone. Finish that with \`ferry undo ${name}\`, or stop it with \`ferry cancel ${name}\`.`,
    );
  session.notify(
    hasEnded(job)
      ? `Job ${name} had ended when this command was stopped, so nothing is sent again.`
      : `Going on with job ${name}, which this command began earlier.${job.recipe.options.sync ? ' What the source has changed since then is for the next sync.' : ''}`,
  );
  const { store } = session.environment;
  if (job.step === 'collect' && files.length > 0 && !(await store.files.get(id).catch(() => undefined))) {
    // The same content has another place or time by now, and maybe another order, so it is read from the beginning.
    await updateJob(store, id, { cursor: undefined });
    await store.files.put({ jobId: id, items: files });
  }
  const resumed = await resume(session, job);
  return resumed.state === 'cancelled' ? undefined : resumed;
}

/** A preview is made again, since the target may have changed. A hand-over that waits is left to `carryOn`. */
export async function resume(session: Session, job: Job): Promise<Job> {
  const { id } = job;
  if (job.state === 'planned') return session.drive(id, (engine) => engine.decide(id, {}));
  if (awaitsFolder(job)) return { ...job, error: undefined } as Job;
  return session.drive(id, (engine) => engine.resume(id));
}

/**
 * For a job whose files have changed since. If it has begun to write, the user decides: finishing it would write
 * content that they have replaced, and cancelling might lose some.
 */
async function dropOutdated(session: Session, job: Job): Promise<void> {
  const name = shortId(job);
  if (hasEnded(job)) return void session.ended.add(job.id);
  if (job.step !== 'write' || job.target === '') return dropJob(session, job.id);
  throw new FerryError(
    `The files have changed since job ${name} began to write them. \`ferry resume ${name}\` finishes it with their earlier content, \`ferry cancel ${name}\` ends it, and \`ferry undo ${name}\` deletes what it created. Then run this command again.`,
  );
}

async function handOver(session: Session, waiting: Job, isNew: boolean, isInPlace: boolean): Promise<Job> {
  const { id } = waiting;
  const { importDir, importUrl } = session.options;
  const isMissing = !isInPlace && !(await hasImportFiles(waiting, importDir));
  const job = isMissing ? await session.drive(id, (engine) => engine.steerHandOver(id, 'rewrite')) : waiting;
  if (!importUrl || job.error || (isNew && importDir === undefined)) return job;
  return session.drive(id, (engine) => engine.sendImport(id, importUrl));
}

/** Drops a job, whose report then must not call it paused. */
export async function dropReported(session: Session, report: Report): Promise<void> {
  await dropJob(session, report.job.id);
  if (report.state === 'paused') report.state = report.job.state = report.job.error ? 'failed' : 'cancelled';
}

/** For a job that has written nothing to a server. No credential is tied to its servers, since it may be another call's. */
async function dropJob(session: Session, id: string): Promise<void> {
  await session.engine.cancel(id);
  await session.engine.whenIdle(id);
  await session.storage.forgetJob(id, false);
  session.ended.add(id);
}
