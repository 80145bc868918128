// A transfer from its recipe to its report, for the command and the library alike.
import { resolve } from 'node:path';
import { parseFolderUrl } from '../../client/bulk-import';
import { FerryError, withRemedy } from '../../client/errors';
import { awaitsFolder, hasEnded, type Job } from '../../engine/job/job';
import type { Choices, Recipe, RecipeInput } from '../../engine/recipe/recipe';
import type { Report } from '../../engine/report/report';
import type { InputFile } from '../../engine/sources/source';
import { updateJob } from '../../engine/store/jobs';
import { checkRecipe } from '../../engine/target';

import { badInput, checkOutput, digestFiles, listFiles, statOf } from './files';
import { listLinks, type Link } from './links';
import { hasImportFiles, importFolder } from './outputs';
import { callOf, deletePending, loadPending, savePending, type Call } from './pending';
import { objectionToStart, resolvePreferred } from './questions';
import { COMMAND_REMEDIES } from './remedies';
import { stateFolder, withSession, type Session, type SessionOptions } from './session';

/** Resources in memory, as objects or as JSON text. They are read as the lines of one NDJSON file. */
export interface ResourcesSource {
  resources: Iterable<object | string>;
  /** Resources of one data set share their plain ids. */
  dataSet?: string;
}

export interface TransferRecipe extends Omit<RecipeInput, 'source'> {
  source: RecipeInput['source'] | ResourcesSource;
}

export interface TransferOptions extends SessionOptions {
  /** Stops at the preview. Nothing is written to the target, and no job is kept. */
  dryRun?: boolean;
  /** Adds `linkage` to the report. */
  returnLinkage?: boolean;
}

export interface TransferReport extends Report {
  /** Each of the job's resources that has a copy on the target, from this job or an earlier one. */
  linkage?: Link[];
}

/** A recipe that has been checked, and the files that it stands for. */
export interface Input {
  recipe: Recipe;
  /** The files and folders as they were given, made absolute. */
  paths: string[];
  files: InputFile[];
}

/** Finds all that is wrong with the input before anything is stored or sent. Paths count from the working directory. */
export async function checkInput(given: unknown, options: TransferOptions): Promise<Input> {
  const { resources, ...rest } = Object(Object(given).source) as Partial<ResourcesSource> & {
    files?: unknown;
  };
  if (resources !== undefined && rest.files !== undefined)
    throw badInput('Give source.resources or source.files, and not both.');
  const inMemory = resources === undefined ? undefined : fileOf(resources);
  let recipe: Recipe;
  try {
    recipe = checkRecipe(
      inMemory ? { ...Object(given), source: { ...rest, files: [inMemory.name] } } : given,
    );
    const form = recipe.target.import;
    if (options.importUrl !== undefined && form && form !== 'auto') parseFolderUrl(options.importUrl, form);
  } catch (error) {
    throw badInput(withRemedy(error, COMMAND_REMEDIES).message);
  }
  const paths = inMemory ? [] : (recipe.source.files ?? []);
  const files =
    paths.length > 0 ? await listFiles(paths, stateFolder(options.state)) : inMemory ? [inMemory] : [];
  if (recipe.source.files) recipe.source.files = files.map(({ name }) => name);
  if ('zip' in recipe.target) {
    // A recipe may be someone else's, and must not write over just any file.
    if (!/\.zip$/i.test(recipe.target.zip))
      throw badInput(`The target ${recipe.target.zip} does not end in .zip.`);
    await checkOutput(
      recipe.target.zip,
      files.map(({ path }) => path),
    );
    recipe.target.zip = resolve(recipe.target.zip);
  }
  if (options.importDir !== undefined && (await statOf(options.importDir))?.isDirectory() === false)
    throw badInput(`Cannot write the files for $import to ${options.importDir}: it is not a folder.`);
  return { recipe, paths: paths.map((path) => resolve(path)), files };
}

function fileOf(resources: ResourcesSource['resources']): InputFile {
  const isList = typeof resources === 'object' && Symbol.iterator in Object(resources);
  const lines = [...(isList ? resources : [])].map((resource, index) => {
    if (typeof resource === 'string') return `${resource.replace(/[\r\n]+/g, ' ')}\n`;
    if (typeof Object(resource).resourceType === 'string') return `${JSON.stringify(resource)}\n`;
    throw badInput(`source.resources[${index}] is not a FHIR resource: it has no resourceType.`);
  });
  if (lines.length === 0) throw badInput('source.resources must be a list of at least one resource.');
  return { name: 'resources.ndjson', content: new Blob(lines) };
}

/** `onPreview` sees the job once it is planned, unless it had begun to write in an earlier run. */
export async function runTransfer(
  input: Input,
  options: TransferOptions,
  onPreview?: (job: Job) => Promise<void>,
): Promise<TransferReport> {
  const content = options.dryRun ? '' : await digestFiles(input.files, options.signal);
  const call = callOf(input.recipe, input.paths, content);
  return withSession({ ...options, waits: true }, async (session) => {
    let linkage: Link[] | undefined;
    if (options.returnLinkage)
      session.afterWriting = async (job) => void (linkage = await listLinks(session.environment.store, job));
    const calls = await clearUp(session);
    const earlier = options.dryRun ? undefined : await resumeEarlier(session, input, call, calls);
    const job = earlier ?? (await begin(session, input, options.dryRun ? undefined : call));
    const report = await carryOn(session, job, {
      dryRun: options.dryRun,
      onPreview,
      given: input.recipe.options,
    });
    return linkage ? { ...report, linkage } : report;
  });
}

interface CarryOnOptions {
  dryRun?: boolean;
  given?: Choices;
  onPreview?: (job: Job) => Promise<void>;
  /** The user says that an `$import` has ended, so its files are in place. */
  hasImported?: boolean;
}

/** Takes a job that has come to a stop through its preview and its `$import`, as far as it can go. */
export async function carryOn(
  session: Session,
  stopped: Job,
  { dryRun, onPreview, given, hasImported }: CarryOnOptions = {},
): Promise<Report> {
  const { id } = stopped;
  let job = stopped;
  const preferredCopies = job.state === 'planned' ? resolvePreferred(job) : undefined;
  if (preferredCopies) job = await session.drive(id, (engine) => engine.decide(id, { preferredCopies }));
  if (job.state === 'planned') await onPreview?.(job);
  const objection = job.state === 'planned' ? objectionToStart(job, given) : undefined;
  if (dryRun || objection) {
    const report = await session.report(id);
    await dropJob(session, id);
    if (job.state === 'paused') report.state = report.job.state = job.error ? 'failed' : 'cancelled';
    if (!dryRun) report.job.error = objection ?? null;
    return report;
  }
  const isStarting = job.state === 'planned';
  if (isStarting) job = await session.drive(id, (engine) => engine.start(id));
  const { importDir, importUrl } = session.options;
  // With no folder named, a user who has a URL or an import behind them has put the files in place, and may have moved them.
  const isInPlace = importDir === undefined && (Boolean(importUrl) || hasImported === true);
  if (awaitsFolder(job) && !job.error) job = await handOver(session, job, isStarting, isInPlace);
  const report = await session.report(id);
  if (job.state === 'planned') report.state = report.job.state = 'paused';
  if (awaitsFolder(job))
    report.job.error ??= hasImported
      ? `More is to be imported from the same files. Run \`ferry resume ${id.slice(0, 8)}\` with --import-url, or with FERRY_IMPORT_URL if the URL is signed.`
      : `The files for $import are in ${importFolder(job, importDir)}. Put them where the target can read them, then run the same command again with --import-url, or with FERRY_IMPORT_URL if the URL is signed.`;
  return report;
}

async function begin(session: Session, { recipe, files }: Input, call?: Call): Promise<Job> {
  session.options.signal?.throwIfAborted();
  session.signIn({ source: recipe.source.url, target: recipe.target.url });
  const id = await session.engine.preview(recipe, files);
  try {
    if (call) await savePending(session.folder, id, call);
  } catch (error) {
    await session.engine.pause(id);
    throw error;
  }
  return session.follow(id);
}

/** Gives the calls of unfinished jobs. Drops the previews that belong to none, as a killed dry run leaves them. */
async function clearUp(session: Session): Promise<Map<Job, Call>> {
  const pending = await loadPending(session.folder);
  const calls = new Map<Job, Call>();
  for (const job of await session.engine.jobs()) {
    const call = pending.get(job.id);
    if (!call && !hasEnded(job) && job.step !== 'write') await dropJob(session, job.id);
    // Without linkage, nothing else would keep a run that was killed just after its end from being made twice.
    const isUnreported = job.target !== '' && !job.recipe.options.linkage && job.state.startsWith('done');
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
): Promise<Job | undefined> {
  const alike = [...calls].filter(([, { recipe }]) => recipe === call.recipe);
  const [job] = alike.find(([, { content }]) => content === call.content) ?? [];
  if (!job) {
    for (const [outdated, { paths }] of alike) if (paths === call.paths) await giveUp(session, outdated);
    return undefined;
  }
  const { id } = job;
  const name = id.slice(0, 8);
  if (job.undo)
    throw new FerryError(
      `This command's job, ${name}, is being undone. Finish that with \`ferry undo ${name}\`, or stop it with \`ferry cancel ${name}\`.`,
    );
  session.notify(
    hasEnded(job)
      ? `Job ${name} had ended when this command was stopped, so nothing is sent again.`
      : `Going on with job ${name}, which this command began earlier.`,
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

/** Finishing a job would write content that the user has replaced, and cancelling might lose some, so the user decides. */
async function giveUp(session: Session, job: Job): Promise<void> {
  const name = job.id.slice(0, 8);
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

/** For a job that has written nothing to a server. No credential is tied to its servers, since it may be another call's. */
async function dropJob(session: Session, id: string): Promise<void> {
  await session.engine.cancel(id);
  await session.engine.whenIdle(id);
  await session.storage.forgetJob(id, false);
  session.ended.add(id);
}
