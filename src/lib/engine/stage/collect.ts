// Collecting: reads a job's source into staging, and goes on from the last stored cursor after an interruption.
import { deleteExport } from '../../client/bulk-export';
import { connect } from '../../client/connect';
import { FerryError, orFailure, RequestError } from '../../client/errors';
import type { Supervisor } from '../../client/network';
import { FhirServer, type Capabilities } from '../../client/server';
import { printJson } from '../../fhir/json';
import { canMix } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { serverKey } from '../plan/identity';
import type { Purpose } from '../plan/summary';
import { networkOf } from '../run/environment';
import type { Run } from '../run/run';
import type { Target } from '../run/target';
import { readFiles } from '../sources/files/files';
import { parseQuery } from '../sources/query';
import { ServerSource } from '../sources/server/server';
import { StaleCursorError, type SourcePage } from '../sources/source';
import { addFindings } from '../store/jobs';
import { findLinkage } from '../store/linkage';
import { beginCollecting, endCollecting } from '../store/staging';
import { requireRow } from '../store/store';
import { Bodies } from './bodies';
import { requireRoomForFiles, roomFor, watchRoom } from './room';
import { hasTellingName, Stager } from './stage';

/** Connects, and stages all that the job may write. */
export async function collect(run: Run, target: Target): Promise<void> {
  const { source } = run.job.recipe;
  const attempt = async (): Promise<void> => {
    const findings = await beginCollecting(run.store, run.job.id, run.job.cursor);
    await run.announce('Connecting');
    if (source.files) await collectFiles(run, target, source.files);
    else await new ServerCollector(run, target).collect(source.url, source.search, findings);
  };
  await attempt().catch(async (error: unknown) => {
    if (!(error instanceof StaleCursorError)) throw error;
    await run.update({ cursor: undefined });
    await attempt();
  });
  await endCollecting(run.store, run.job.id);
  await releaseExports(run);
}

/** Tells the source that the job has no more use for its exports, and waits neither for the answer nor for a sign-in. */
export async function releaseExports(run: Run): Promise<void> {
  const [{ exports }, { source }] = [run.job, run.job.recipe];
  if (!exports || source.files) return;
  const network = networkOf(run.environment, new AbortController().signal);
  // An export that is not deleted expires.
  for (const statusUrl of Object.values(exports))
    deleteExport(network, source.url, statusUrl).catch(() => {});
  await run.update({ exports: undefined });
}

async function collectFiles(run: Run, target: Target, names: string[]): Promise<void> {
  const { store, job, remedies, signal } = run;
  await run.update({ servers: { target: await target.connect(run) } });
  await run.announce('Reading files');
  const [files, stager] = [(await requireRow(store.files, job.id)).items, await Stager.open(run, target)];
  const bodies = new Bodies(run);
  const { cursor, bytes } = await stager.restore(async (summaries) => {
    for (const summary of summaries)
      if (stager.fit.wants(summary)) stager.fit.note(summary, printJson(await bodies.read(summary.body)));
  });
  await requireRoomForFiles(run, await roomFor(run, bytes), files);
  const keepsDocumentsWhole = job.recipe.selection.keepDocuments ?? false;
  const options = { definitions: stager.definitions, keepsDocumentsWhole, remedies, signal };
  for await (const page of readFiles(files, options, cursor)) {
    if (!job.fileNameHashes && page.entries.some(hasTellingName))
      await run.update({ fileNameHashes: names.map(await run.hash()) });
    await stager.add(page, 'chosen');
  }
  await addFindings(store, job.id, 'collect', await stager.fit.compareWith(run.release));
  await stager.flush();
}

/** Collects from a server. As its requests' supervisor, shows what the job waits for, and pauses it in place. */
class ServerCollector implements Supervisor {
  /** Absent while connecting. */
  private stager?: Stager;
  private activity = 'Connecting';
  private readonly delays = new Map<object, string>();
  /** A request that is still under way by then must not speak for the job's next step. */
  private hasEnded = false;

  constructor(
    private readonly run: Run,
    private readonly target: Target,
  ) {}

  /** `findings` are those that earlier runs have left. */
  async collect(base: string, lines: string[], findings: Finding[]): Promise<void> {
    try {
      const server = await this.connect(base);
      this.stager = await Stager.open(this.run, this.target);
      await this.read(server, this.stager, lines, findings);
    } catch (error) {
      this.hasEnded = true;
      // A pause keeps an export for resuming, and so does a failure that may pass, or any while connecting.
      const mayPass = error instanceof RequestError ? error.isTransient : error instanceof StaleCursorError;
      if (this.stager && !mayPass && !this.run.signal.aborted) await releaseExports(this.run);
      throw error;
    }
    this.hasEnded = true;
    await this.stager.flush();
  }

  /** Records what the two servers can do, and gives the source. */
  private async connect(base: string): Promise<FhirServer> {
    const [{ run }, { job }] = [this, this.run];
    const network = { ...run.network, supervisor: this };
    // A source that has answered this job before is waited for. A new address may be mistyped, and fails at once.
    if (job.servers?.source)
      await orFailure(new FhirServer('source', job.servers.source, network).get(`${base}/metadata`));
    const server = await connect('source', base, network);
    const servers = { source: server.capabilities, target: await this.target.connect(run) };
    await run.update({ servers });
    const warnings = servers.target ? compareServers(servers.source, servers.target) : [];
    if (!job.cursor) await addFindings(run.store, job.id, 'collect', warnings);
    return server;
  }

  private async read(
    server: FhirServer,
    stager: Stager,
    lines: string[],
    findings: Finding[],
  ): Promise<void> {
    const [{ run }, { job }, { definitions }] = [this, this.run, stager];
    const { limit = Infinity, exclude: excludedTypes = [], fetchMissing } = job.recipe.selection;
    const query = parseQuery(lines.join('\n'), server.base);
    // A misspelt name would leave in what is to be excluded, or leave out what is wanted.
    const named = [{ line: 'the excluded types', types: excludedTypes }, ...query.records, ...query.exports];
    const isKnown = (type: string): boolean =>
      definitions.isResourceType(type) || server.capabilities.types.includes(type);
    for (const { line, types } of named) {
      const unknown = types.find((type) => !isKnown(type));
      const message = `${unknown} is not a resource type of FHIR ${definitions.release} or of the source. Correct it in ${line}.`;
      if (unknown !== undefined) throw new FerryError(message, 'bad-input');
    }
    const source = new ServerSource({
      query,
      server,
      definitions,
      limit,
      excludedTypes,
      target: job.servers?.target,
      launchPatient: job.patient,
      announce: (activity) => this.announce(activity),
      statusUrlOf: (line) => job.exports?.[line],
      saveStatusUrl: (line, url) => run.update({ exports: { ...job.exports, [line]: url } }),
      wait: (milliseconds) => run.environment.clock.sleep(milliseconds, run.signal),
    });
    const { cursor, bytes } = await stager.restore((summaries) => source.restore(summaries));
    source.restore([], findings);
    const stage = async (pages: AsyncIterable<SourcePage>, purpose: Purpose): Promise<void> => {
      for await (const page of pages) source.missing.note(await stager.add(page, purpose));
    };

    const room = await roomFor(run, bytes);
    await this.announce('Searching the source');
    await stage(watchRoom(run, room, source.read(cursor), query.searches), 'chosen');
    if (fetchMissing) {
      await this.announce('Fetching missing references');
      return stage(source.follow(), 'fetched');
    }
    const [hash, addresses] = [await run.hash(), source.missing.take()];
    const hashOf = (address: string): string => hash(serverKey(server.base, address));
    const { rows } = await findLinkage(run.store, job.target, addresses.map(hashOf));
    await stage(source.lookAt(addresses.filter((address) => rows.has(hashOf(address)))), 'witness');
  }

  showDelay(owner: object, text: string | undefined): void {
    const { run, shown: before } = this;
    if (text === undefined) this.delays.delete(owner);
    else this.delays.set(owner, text);
    if (this.shown === before || this.hasEnded || run.signal.aborted) return;
    // No job stops for the sake of a remark.
    run.update({ activity: this.shown }).catch(() => {});
  }

  async pause(reason: string): Promise<void> {
    if (this.hasEnded) throw new FerryError(reason);
    // The screen counts what is stored.
    await this.stager?.flush();
    await this.run.awaitResume({ error: reason });
  }

  private announce(activity: string): Promise<void> {
    this.activity = activity;
    return this.run.announce(this.shown);
  }

  private get shown(): string {
    return [...this.delays.values()][0] ?? this.activity;
  }
}

function compareServers(source: Capabilities, target: Capabilities): Finding[] {
  const releases = `The source speaks FHIR ${source.release} and the target ${target.release}.`;
  const refusal = `${releases} Ferry does not convert between releases; choose a target that speaks ${source.release}.`;
  if (!canMix(source.release, target.release)) throw new FerryError(refusal);
  const warnings = [];
  if (source.release !== target.release)
    warnings.push(`${releases} Most resources are alike in both; the target may refuse those that are not.`);
  if (source.base === target.base)
    warnings.push('The source and the target are the same server. It will hold each resource twice.');
  return warnings.map((detail) => ({ kind: 'warning', subject: target.base, detail }));
}
