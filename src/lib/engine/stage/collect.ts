// Collecting: reads a job's source into staging, and goes on from the last stored cursor after an interruption.
import { deleteExport } from '../../client/bulk-export';
import { connect } from '../../client/connect';
import { FerryError, orFailure, RequestError } from '../../client/errors';
import type { Supervisor } from '../../client/network';
import { FhirServer, type Capabilities } from '../../client/server';
import { printJson } from '../../fhir/json';
import type { Definitions } from '../../fhir/model/definitions';
import { canMix } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { at } from '../plan/collections';
import { serverKey } from '../plan/identity';
import type { Purpose, ResourceSummary } from '../plan/summary';
import { networkOf } from '../run/environment';
import type { Run } from '../run/run';
import type { Target } from '../run/target';
import { readFiles } from '../sources/files/files';
import { parseQuery, type Query } from '../sources/query';
import { ServerSource } from '../sources/server/server';
import { StaleCursorError, type Cursor, type SourcePage } from '../sources/source';
import { addFindings } from '../store/jobs';
import { findLinkage } from '../store/linkage';
import { beginCollecting, endCollecting, loadBodies, loadFiles } from '../store/staging';
import { readRows } from '../store/store';
import { parseBody } from './bodies';
import { Room } from './room';
import { hasTellingName, Stager } from './stage';

/** Each stored cursor ends a chunk, and small chunks are slow. So after this many, one a second is stored. */
const FREE_CURSORS = 100;
/** A cursor's key for the summary of a resource that a transform has left out, and that is in no chunk. */
const LEFT_OUT = 'left out';

/** Connects, and stages all that the job may write. */
export async function collect(run: Run, target: Target): Promise<void> {
  await new Collector(run, target).collect().catch(async (error: unknown) => {
    if (!(error instanceof StaleCursorError)) throw error;
    await run.update({ cursor: undefined });
    await new Collector(run, target).collect();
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

class Collector {
  private readonly stager: Stager;
  /** What the source's pages have carried since a cursor was last stored. */
  private readonly unsaved: Cursor = [];
  private cursorsSaved = 0;
  private lastSaved = 0;

  constructor(
    private readonly run: Run,
    private readonly target: Target,
  ) {
    this.stager = new Stager(run, target, run.job.cursor?.chunks);
  }

  async collect(): Promise<void> {
    const { run } = this;
    const { source } = run.job.recipe;
    const findings = await beginCollecting(run.store, run.job.id, run.job.cursor);
    await run.announce('Connecting');
    if (source.files) await this.collectFiles(source.files);
    else {
      const supervisor = new CollectSupervisor(run, this.stager);
      try {
        const server = await this.connectToBoth(source.url, supervisor);
        await this.collectFromServer(server, source.search, findings, supervisor).catch(
          async (error: unknown) => {
            supervisor.end();
            // A pause keeps an export for resuming, and so does a failure that may pass, here or while connecting.
            const mayPass =
              error instanceof RequestError ? error.isTransient : error instanceof StaleCursorError;
            if (!mayPass && !run.signal.aborted) await releaseExports(run);
            throw error;
          },
        );
      } finally {
        supervisor.end();
      }
    }
    await this.stager.flush();
  }

  private async collectFiles(names: string[]): Promise<void> {
    const { run, stager } = this;
    const { store, job } = run;
    await run.update({ servers: { target: await this.target.connect(run) } });
    await run.announce('Reading files');
    const files = await loadFiles(store, job.id);
    const { cursor, room } = await this.restore(async (summaries, chunk) => {
      if (!summaries.some((summary) => stager.fit.wants(summary))) return;
      const bodies = await loadBodies(store, job.id, chunk);
      for (const summary of summaries.filter((one) => stager.fit.wants(one)))
        stager.fit.note(summary, printJson(parseBody(at(bodies, summary.body.slot))));
    });
    await room?.requireForFiles(files);
    const options = {
      definitions: await run.definitions(),
      keepsDocumentsWhole: job.recipe.selection.keepDocuments ?? false,
      remedies: run.remedies,
      signal: run.signal,
    };
    for await (const page of readFiles(files, options, cursor)) {
      if (!job.fileNameHashes && page.entries.some(hasTellingName))
        await run.update({ fileNameHashes: names.map(await run.hash()) });
      await stager.add(page, 'chosen');
      await this.saveCursor(page);
    }
    await addFindings(store, job.id, 'collect', await stager.fit.compareWith(run.release));
  }

  /** Records what the two servers can do, and gives the source. */
  private async connectToBoth(base: string, supervisor: Supervisor): Promise<FhirServer> {
    const { run } = this;
    const { job } = run;
    const network = { ...run.network, supervisor };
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

  private async collectFromServer(
    server: FhirServer,
    lines: string[],
    findings: Finding[],
    supervisor: CollectSupervisor,
  ): Promise<void> {
    const { run, stager } = this;
    const { job } = run;
    const { limit = Infinity, exclude: excludedTypes = [], fetchMissing } = job.recipe.selection;
    const [definitions, query] = [await run.definitions(), parseQuery(lines.join('\n'), server.base)];
    refuseUnknownTypes(query, excludedTypes, definitions, server.capabilities);
    const source = new ServerSource(query, {
      server,
      definitions,
      limit,
      excludedTypes,
      target: job.servers?.target,
      launchPatient: job.patient,
      announce: (activity) => supervisor.announce(activity),
      statusUrlOf: (line) => job.exports?.[line],
      saveStatusUrl: (line, url) => run.update({ exports: { ...job.exports, [line]: url } }),
      wait: (milliseconds) => run.environment.clock.sleep(milliseconds, run.signal),
    });
    const { cursor, room } = await this.restore((summaries) => source.restore(summaries));
    const leftOut = cursor.flatMap(([key, value]) => (key === LEFT_OUT ? (value as ResourceSummary) : []));
    source.restore(leftOut, findings);
    const stage = async (pages: AsyncIterable<SourcePage>, purpose: Purpose): Promise<void> => {
      for await (const page of pages) {
        const summaries = await stager.add(page, purpose);
        source.missing.note(summaries);
        for (const summary of summaries) if (summary.bytes === 0) this.unsaved.push([LEFT_OUT, summary]);
        await this.saveCursor(page);
      }
    };

    await supervisor.announce('Searching the source');
    const pages = source.read(cursor);
    await stage(room?.watch(pages, server.capabilities, query.searches) ?? pages, 'chosen');
    if (fetchMissing) {
      await supervisor.announce('Fetching missing references');
      return stage(source.follow(), 'fetched');
    }
    const [hash, addresses] = [await run.hash(), source.missing.take()];
    const hashOf = (address: string): string => hash(serverKey(server.base, address));
    const { rows } = await findLinkage(run.store, job.target, addresses.map(hashOf));
    await stage(source.fetch(addresses.filter((address) => rows.has(hashOf(address)))), 'witness');
  }

  /** Goes through the chunks that earlier runs have left, and joins their cursors. */
  private async restore(
    take: (summaries: ResourceSummary[], chunk: number) => Promise<void> | void,
  ): Promise<{ cursor: Cursor; room?: Room }> {
    const { run } = this;
    const cursors: Cursor[] = [];
    let bytes = 0;
    for await (const { index, items, cursor = [] } of readRows(run.store.heads, { jobId: run.job.id })) {
      run.signal.throwIfAborted();
      cursors.push(cursor);
      for (const summary of items) bytes += summary.bytes;
      await take(items, index);
    }
    return { cursor: cursors.flat(), room: await Room.of(run, bytes) };
  }

  private async saveCursor({ cursor }: SourcePage): Promise<void> {
    if (!cursor) return;
    // A part whose requests a stop has cut off must not count as finished.
    this.run.signal.throwIfAborted();
    for (const item of cursor) this.unsaved.push(item);
    const now = this.run.environment.clock.now();
    if (this.cursorsSaved++ >= FREE_CURSORS && now - this.lastSaved < 1000) return;
    this.lastSaved = now;
    await this.stager.flush(this.unsaved.splice(0));
  }
}

/** A misspelt name would leave in what is to be excluded, or leave out what is wanted. */
function refuseUnknownTypes(
  { records, exports }: Query,
  excludedTypes: string[],
  definitions: Definitions,
  { types }: Capabilities,
): void {
  const places = new Map([
    ['the excluded types', excludedTypes],
    ...[...records, ...exports].map(({ line, types }) => [line, types] as const),
  ]);
  for (const [place, names] of places) {
    const unknown = names.find((name) => !definitions.isResourceType(name) && !types.includes(name));
    if (unknown === undefined) continue;
    throw new FerryError(
      `${unknown} is not a resource type of FHIR ${definitions.release} or of the source. Correct it in ${place}.`,
      'bad-input',
    );
  }
}

function compareServers(source: Capabilities, target: Capabilities): Finding[] {
  const releases = `The source speaks FHIR ${source.release} and the target ${target.release}.`;
  if (!canMix(source.release, target.release)) {
    throw new FerryError(
      `${releases} Ferry does not convert between releases; choose a target that speaks ${source.release}.`,
    );
  }
  const warnings = [
    source.release !== target.release &&
      `${releases} Most resources are alike in both; the target may refuse those that are not.`,
    source.base === target.base &&
      'The source and the target are the same server. It will hold each resource twice.',
  ];
  return warnings.flatMap((detail) => (detail ? [{ kind: 'warning', subject: target.base, detail }] : []));
}

/** Shows what a job that is collecting does or waits for, and pauses it in place. */
class CollectSupervisor implements Supervisor {
  private activity = 'Connecting';
  private readonly delays = new Map<object, string>();
  private hasEnded = false;

  constructor(
    private readonly run: Run,
    private readonly stager: Stager,
  ) {}

  announce(activity: string): Promise<void> {
    this.activity = activity;
    return this.run.announce(this.shown ?? activity);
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
    await this.stager.flush();
    await this.run.awaitResume({ error: reason });
  }

  /** A request that is still under way must not speak for the job's next step. */
  end(): void {
    this.hasEnded = true;
  }

  private get shown(): string | undefined {
    return [...this.delays.values()][0] ?? this.activity;
  }
}
