// Collecting: reads a job's source into staging, and goes on from the last stored cursor after an interruption.
import { requireTargetAccess } from '../../client/target-access';
import { deleteExport } from '../../client/bulk-export';
import { connect } from '../../client/connect';
import { FerryError, orFailure, RequestError, SignInError } from '../../client/errors';
import { NeedsFullComparison } from '../../client/history';
import type { Network, Supervisor } from '../../client/network';
import { FhirServer } from '../../client/server';
import { printJson } from '../../fhir/json';
import { canMix } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { FilesRelease } from '../job/facts';
import { atWork, type Task } from '../job/job';
import { serverKey } from '../plan/identity';
import type { Purpose } from '../plan/summary';
import { deidentificationOf, type ServerSourceSpec } from '../recipe/recipe';
import { networkOf } from '../run/environment';
import type { Run } from '../run/run';
import type { Target } from '../run/target';
import { fileSource } from '../sources/files/files';
import { queryOf } from '../sources/query';
import { ExportFilesError } from '../sources/server/export-files';
import { ServerSource } from '../sources/server/server';
import { StaleCursorError, type SourcePage } from '../sources/source';
import { addFindings, updateJob } from '../store/jobs';
import { findLinkage, hasLinkage } from '../store/linkage';
import { indexLinkage } from '../store/linkage-index';
import { findOwnRecord } from '../store/selections';
import { beginCollecting, updatePlan } from '../store/staging';
import { requireRow } from '../store/store';
import { exclusionsOf } from '../transform/leave-out';
import { Bodies } from './bodies';
import { ChangeTracker } from './changes';
import { stageChanges } from './delta';
import { hasIdentifyingFileName, hasIdentifyingRootName } from './file-names';
import { findFilesRelease, ReleaseWarnings } from './files-release';
import { followTargetHistory, requireLinkageUnchanged } from './watermarks';
import { partOf } from './shard-part';
import { reviseStaged } from './revise';
import { requireQuotaForFiles, watchQuota } from './quota';
import { Stager } from './stage';

/** Brings a job from where it stands to its plan. */
export async function prepare(run: Run, target: Target): Promise<void> {
  try {
    if (run.job.step === 'collect') await collect(run, target);
    if (run.job.target !== '') await requireTargetAccess(run.target);
    await target.plan(run);
  } catch (error) {
    if (!(error instanceof NeedsFullComparison) || run.job.reading?.kind !== 'changes') throw error;
    await run.update({
      step: 'collect',
      cursor: undefined,
      reading: { kind: 'full', reason: error.message },
    });
    await prepare(run, target);
  }
}

/**
 * Called as a job starts. If the job has read only the changes and the target has lost a copy since, it reads all,
 * and is then planned anew within what its preview showed. An interruption meanwhile brings it back to a preview.
 */
export async function confirmReading(run: Run, target: Target, task: Task): Promise<void> {
  const { store, job } = run;
  const record = job.reading?.kind === 'changes' ? await findOwnRecord(store, job) : undefined;
  if (!record?.draftOf || task.kind !== 'write') return;
  try {
    if (!record.marks) throw new NeedsFullComparison(record.doubt ?? '');
    await requireLinkageUnchanged(run, record, record.marks);
    await followTargetHistory(run, record, record.marks);
  } catch (error) {
    if (!(error instanceof NeedsFullComparison)) throw error;
    await updatePlan(store, job.id, { reliesOnTarget: true });
    await run.update({
      ...atWork('collect', { kind: 'prepare' }),
      reading: { kind: 'full', reason: error.message },
    });
    await collect(run, target);
    await run.update(atWork('write', task));
  }
}

/** Connects, and stages all that the job may write. */
export async function collect(run: Run, target: Target): Promise<void> {
  const { source } = run.job.recipe;
  const attempt = (): Promise<void> =>
    source.files ? collectFiles(run, target, source.files) : collectServer(run, target, source);
  await attempt().catch(async (error: unknown) => {
    if (!(error instanceof StaleCursorError)) throw error;
    await run.update({ cursor: undefined });
    await attempt();
  });
  // Planning reads linkage by key, and a job that is paused has left its rows out of the index.
  await indexLinkage(run.store).catch(() => undefined);
  await run.store.writeWithStaging(async (inner) => {
    await inner.files.delete([run.job.id]);
    await updateJob(inner, run.job.id, { step: 'plan', cursor: undefined });
  });
  await releaseExports(run);
}

/** Tells the source that the job has no more use for its exports, and waits neither for the answer nor for a sign-in. */
export async function releaseExports(run: Run): Promise<void> {
  const [{ exports }, { source }] = [run.job, run.job.recipe];
  if (!exports || source.files) return;
  const network = networkOf(run.environment, new AbortController().signal);
  // An export that is not deleted expires.
  for (const url of Object.values(exports)) deleteExport(network, source.url, url).catch(() => {});
  await run.update({ exports: undefined });
}

async function collectFiles(run: Run, target: Target, names: string[], found?: FilesRelease): Promise<void> {
  const { store, job, remedies, signal } = run;
  await beginCollecting(store, job.id, job.cursor);
  await run.announce('Connecting');
  await run.update({ servers: { target: await target.connect(run) } });
  await run.announce('Reading files');
  const files = (await requireRow(store.files, job.id)).items;
  if (job.recipe.target.layout && !job.recipe.target.release && !job.cursor)
    await run.update({ filesRelease: found ?? (await findFilesRelease(run, files)) });
  const [stager, releaseWarnings] = [await Stager.open(run, target), new ReleaseWarnings(run)];
  const bodies = new Bodies(run);
  const { cursor, quota } = await stager.restore(async (summaries) => {
    for (const summary of summaries)
      if (stager.fit.wants(summary)) stager.fit.note(summary, printJson(await bodies.read(summary.body)));
  });
  await requireQuotaForFiles(run, quota, files);
  const { keepDocuments: keepsDocumentsWhole = false, examples: withExamples } = job.recipe.selection;
  const options = { definitions: stager.definitions, keepsDocumentsWhole, withExamples, remedies, signal };
  for await (const page of fileSource(files, options).read(cursor, [])) {
    if (!job.fileNameHashes && page.entries.some(hasIdentifyingFileName))
      await run.update({ fileNameHashes: names.map(await run.hash()) });
    if (job.fileRoots && job.fileNameHashes && page.entries.some(hasIdentifyingRootName))
      await run.update({ fileRoots: undefined });
    page.findings.push(...(await releaseWarnings.inPage(page)));
    if (page.packages) await run.update({ packages: page.packages });
    await stager.add(page, 'chosen');
  }
  const { findings, instead } = await releaseWarnings.inAll(stager.fit);
  await addFindings(store, job.id, 'collect', findings);
  await stager.flush();
  if (instead) {
    await run.update({ cursor: undefined });
    return collectFiles(run, target, names, instead);
  }
  await reviseStaged(run, stager);
}

async function collectServer(run: Run, target: Target, spec: ServerSourceSpec): Promise<void> {
  const { job, store, environment, signal } = run;
  // Changes are few, and more may have come since an interruption.
  if (job.reading?.kind === 'changes') await run.update({ cursor: undefined, reading: undefined });
  const findings = await beginCollecting(store, job.id, job.cursor);
  await run.announce('Connecting');
  const [{ limit = Infinity, fetchMissing }, exclusions] = [job.recipe.selection, exclusionsOf(job.recipe)];
  const needsPatients = deidentificationOf(job.recipe) !== undefined;
  const supervisor = new CollectSupervisor(run);
  try {
    const server = await connectToBoth(run, target, spec.url, { ...run.network, supervisor });
    const stager = (supervisor.stager = await Stager.open(run, target));
    const query = queryOf({ ...spec, url: server.base });
    const tracker =
      job.target === '' || job.recipe.withdraw ? undefined : await ChangeTracker.begin(run, server, query);
    const part = await partOf(run, stager.definitions);
    const source = new ServerSource({
      query,
      part,
      narrowing: tracker?.delta?.narrowing,
      watch: tracker?.watch,
      scratch: run.scratch,
      server,
      definitions: stager.definitions,
      limit,
      exclusions,
      needsPatients,
      transform: stager.transform,
      hasCopies: await hasLinkage(store, job.target),
      target: job.servers?.target,
      launchPatient: job.patient,
      announce: (activity) => supervisor.announce(activity),
      statusUrls: job.exports,
      saveStatusUrl: (line, url) => run.update({ exports: { ...job.exports, [line]: url } }),
      wait: (milliseconds) => environment.clock.sleep(milliseconds, signal),
    });
    const { cursor, quota } = await stager.restore((summaries) => source.restore(summaries));
    const stage = async (pages: AsyncIterable<SourcePage>, purpose: Purpose): Promise<void> => {
      for await (const page of pages) source.missing.note(await stager.add(page, purpose));
    };

    await supervisor.announce('Searching the source');
    await stage(watchQuota(run, quota, source.read(cursor, findings), query.searches), 'chosen');
    const unfollowed = tracker?.delta && (await stageChanges(source, stager, tracker.delta, fetchMissing));
    if (fetchMissing) {
      await supervisor.announce('Fetching missing references');
      await stage(source.follow(), 'fetched');
    } else {
      const referred = unfollowed ?? source.missing.take();
      await stage(source.lookAt(await needingInspection(run, server.base, referred)), 'witness');
    }
    if (part) await run.update({ passedOver: source.passedOver });
    await tracker?.finish();
  } catch (error) {
    supervisor.hasEnded = true;
    throw await afterFailedCollecting(run, error, supervisor.stager !== undefined);
  }
  supervisor.hasEnded = true;
  await supervisor.stager.flush();
  await reviseStaged(run, supervisor.stager);
}

/** Of the addresses that are referred to and not copied, those that have to be read all the same. */
async function needingInspection(run: Run, base: string, addresses: string[]): Promise<string[]> {
  const [{ store, job }, hash] = [run, await run.hash()];
  const hashOf = (address: string): string => hash(serverKey(base, address));
  const { rows } = await findLinkage(store, job.target, addresses.map(hashOf));
  // Only a resource itself shows its labels or category, and only a Patient what the leak check must look for.
  const { needsContent } = exclusionsOf(job.recipe);
  const needsPatients = deidentificationOf(job.recipe) !== undefined;
  return addresses.filter(
    (address) =>
      needsContent || (needsPatients && address.startsWith('Patient/')) || rows.has(hashOf(address)),
  );
}

/** Releases the source's exports if the job cannot resume with them. Gives the error to throw. */
async function afterFailedCollecting(run: Run, error: unknown, hasConnected: boolean): Promise<unknown> {
  if (run.signal.aborted) return error;
  // The source may object only to what Ferry has added to a line.
  if (run.job.reading?.kind === 'changes' && error instanceof FerryError && !(error instanceof SignInError))
    return new NeedsFullComparison('The source did not answer the searches for what has changed.');
  const mayPass =
    error instanceof RequestError
      ? error.isTransient
      : error instanceof StaleCursorError || error instanceof ExportFilesError;
  if (hasConnected && !mayPass) await releaseExports(run);
  return error;
}

/** Records what the two servers can do, and gives the source. */
async function connectToBoth(run: Run, writer: Target, base: string, network: Network): Promise<FhirServer> {
  const { job, store } = run;
  // A source that has answered this job before is waited for. A new address may be mistyped, and fails at once.
  if (job.servers?.source)
    await orFailure(new FhirServer('source', job.servers.source, network).get(`${base}/metadata`));
  const connecting = writer.connect(run);
  // If both fail, the source's failure is told.
  connecting.catch(() => {});
  const server = await connect('source', base, network);
  const [source, target] = [server.capabilities, await connecting];
  await run.update({ servers: { source, target } });
  if (!target) return server;

  const releases = `The source speaks FHIR ${source.release} and the target ${target.release}.`;
  const refusal = `${releases} Ferry does not convert between releases; choose a target that speaks ${source.release}.`;
  if (!canMix(source.release, target.release)) throw new FerryError(refusal);
  const warnings = [];
  if (source.release !== target.release)
    warnings.push(`${releases} Most resources are alike in both; the target may refuse those that are not.`);
  if (source.base === target.base)
    warnings.push('The source and the target are the same server. It will hold each resource twice.');
  const findings = warnings.map((detail): Finding => ({ kind: 'warning', subject: target.base, detail }));
  if (!job.cursor) await addFindings(store, job.id, 'collect', findings);
  return server;
}

/** Shows what a job that is collecting does or waits for, and pauses it in place. */
class CollectSupervisor implements Supervisor {
  /** Absent while connecting. */
  stager?: Stager;
  /** A request that is still under way by then must not speak for the job's next step. */
  hasEnded = false;
  private activity = 'Connecting';
  private readonly delays = new Map<object, string>();

  constructor(private readonly run: Run) {}

  announce(activity: string): Promise<void> {
    this.activity = activity;
    return this.run.announce(this.shown);
  }

  showDelay(owner: object, text: string | undefined): void {
    const { run, shown: before } = this;
    if (text === undefined) this.delays.delete(owner);
    else this.delays.set(owner, text);
    if (this.shown === before || this.hasEnded || run.signal.aborted) return;
    // Failing to store the activity must not stop the job.
    run.update({ activity: this.shown }).catch(() => {});
  }

  async pause(reason: string): Promise<void> {
    if (this.hasEnded) throw new FerryError(reason);
    // The screen counts what is stored.
    await this.stager?.flush();
    await this.run.awaitResume({ error: reason });
  }

  private get shown(): string {
    return [...this.delays.values()][0] ?? this.activity;
  }
}
