// Answers from linkage, outside any job. Nothing is written or stored.
import { parseBase } from '../../client/connect';
import { FerryError } from '../../client/errors';
import type { Network } from '../../client/network';
import type { Job } from '../../engine/job/job';
import { csvNameOf, exportLinkage, type LinkageExport } from '../../engine/linkage/csv';
import { Ledger } from '../../engine/linkage/row';
import { groupBy } from '../../engine/plan/collections';
import { networkOf, type Environment } from '../../engine/run/environment';
import { hashFor } from '../../engine/store/aliases';
import { listJobs, loadJob } from '../../engine/store/jobs';
import { linkageNewestFirst, linkedTargets } from '../../engine/store/linkage';
import type { Store } from '../../engine/store/store';
import { answersAsCsv, findCopies, findSources, type Answer } from './answers';
import { LookUpRun, matchInList, matchOnSources, type CandidateSearch, type Scope } from './candidates';
import { readList, type List } from './list';
import type { ResearchId } from './research-id';
import { traceDisclosed, traceId, type IdTrace } from './trace';
import type { Trace, Tracing, SourceHints } from './trace-result';

type Tell = (activity: string) => unknown;

export interface Finder {
  linkedTargets(): Promise<LinkedTarget[]>;
  lookUp(id: string, question: Question, tell: Tell): Promise<Findings>;
  trace(id: string, asked: ResearchId & SourceHints, tell: Tell): Promise<IdTrace>;
  /** Traces the patients of a job's disclosure record, or those with these `keys`. */
  traceDisclosed(
    id: string,
    asked: { jobId: string; keys?: string[] } & SourceHints,
    tell: Tell,
  ): Promise<Map<string, Trace>>;
  /** Stops a tracing too. A look-up then gives what it has found so far. */
  stopLookUp(id: string): Promise<void>;
  answersAsCsv(answers: Answer[]): Promise<Blob>;
  exportLinkage(target: string): Promise<LinkageExport>;
}

export function finder(environment: Environment): Finder {
  const underWay = new Map<string, AbortController>();
  const { store } = environment;
  function stoppable<T>(id: string, work: (network: Network) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    underWay.set(id, controller);
    return work(networkOf(environment, controller.signal)).finally(() => underWay.delete(id));
  }
  async function tracingOf(network: Network, given: SourceHints, tell: Tell): Promise<Tracing> {
    const source = given.source?.trim() ? parseBase('source', given.source) : undefined;
    return {
      store,
      network,
      tell,
      source,
      search: given.search,
      files: given.files,
      jobs: await listWriters(store),
    };
  }
  return {
    linkedTargets: () => listTargets(store),
    lookUp: (id, question, tell) => stoppable(id, (network) => lookUp(store, network, question, tell)),
    trace: (id, asked, tell) =>
      stoppable(id, async (network) => traceId(await tracingOf(network, asked, tell), asked)),
    traceDisclosed: (id, asked, tell) =>
      stoppable(id, async (network) =>
        traceDisclosed(await tracingOf(network, asked, tell), await loadJob(store, asked.jobId), asked.keys),
      ),
    stopLookUp: async (id) =>
      underWay.get(id)?.abort(new FerryError('You stopped the look-up before it had answers.')),
    answersAsCsv: async (answers) => answersAsCsv(answers),
    exportLinkage: (target) => exportLinkage(target, linkageNewestFirst(store, target)),
  };
}

export interface Question {
  target: string;
  /** The source, as the user typed it. */
  scope?: Scope;
  list: List;
  /** With candidates, the list holds target references. An empty `search` reads all ids. */
  candidates?: List | { search: string };
}

export interface Findings {
  answers: Answer[];
  /** How the lists were read, and what the answers rest on. */
  notes: string[];
  /** What was not done, and why. */
  warnings: string[];
  /** For the answers as CSV. */
  fileName: string;
}

const NO_SERVER =
  "Ferry knows no server to read the source's ids from, and keeps no copy of files. Choose the server, or give the source's references as candidates. To find one patient in the files, trace their id.";
const SOURCE_NOT_ASKED =
  'The source was not asked. Its ids are those that the resources had when they were copied, and after a wipe they may have been reused.';

async function lookUp(store: Store, network: Network, question: Question, tell: Tell): Promise<Findings> {
  const [{ remedies, signal }, { target, scope: typed, list, candidates }] = [network, question];
  const scope = typed && parseScope(typed);
  const { entries, notes } = await readList('The list', list, remedies);
  const hash = await hashFor(store, target);
  const known = (await listTargets(store)).find(({ base }) => base === target);
  if (!hash || !known) throw new FerryError(`Ferry has no linkage here for ${target}.`);
  const bases = known.sources.flatMap(({ scope }) => (scope.kind === 'server' ? scope.base : []));
  let match: CandidateSearch | undefined;
  if (candidates && 'content' in candidates) {
    const read = await readList('The list of candidates', candidates, remedies);
    notes.push(...read.notes);
    match = matchInList(read.entries);
  } else if (candidates) {
    const servers = scope ? (scope.kind === 'server' ? [scope.base] : []) : bases;
    if (servers.length === 0) throw new FerryError(NO_SERVER);
    match = matchOnSources(servers, candidates.search, await listWriters(store));
  }

  tell('Reading the linkage');
  const ledger = new Ledger();
  for await (const chunk of linkageNewestFirst(store, target)) {
    signal.throwIfAborted();
    ledger.add(chunk);
  }

  const context = { scope, bases, types: [...new Set([...ledger.types, ...known.types])].sort() };
  const run = new LookUpRun(target, ledger, hash, context, network, tell);
  const answers = await (match ? findSources(run, entries, match) : findCopies(run, entries));
  const asksSource = candidates !== undefined && 'search' in candidates;
  if (!asksSource && answers.some(({ source }) => source?.startsWith('http'))) notes.push(SOURCE_NOT_ASKED);
  return { answers, notes, warnings: run.warnings, fileName: csvNameOf('look-up', target) };
}

function parseScope(scope: Scope): Scope {
  if (scope.kind === 'server') return { kind: 'server', base: parseBase('source', scope.base) };
  const dataSet = scope.dataSet.trim();
  if (dataSet === '') throw new FerryError("Enter the data set's name, as it was given for the transfer.");
  return { kind: 'files', dataSet };
}

export interface KnownSource {
  scope: Scope;
  /** The files of a data set that the user has not named. */
  files?: string[];
  /** When its latest job was made. */
  createdAt: number;
}

export interface LinkedTarget {
  base: string;
  /** Only the sources that stored jobs name: linkage does not tell. */
  sources: KnownSource[];
  /** What those jobs set out to write. An unknown outcome has no row to tell its type. */
  types: string[];
}

/** A job that skipped everything may be all that is left to name its source. */
async function listWriters(store: Store): Promise<Job[]> {
  return (await listJobs(store)).filter(({ step, state }) => step === 'write' || state === 'done');
}

/** The target of the latest job comes first. */
async function listTargets(store: Store): Promise<LinkedTarget[]> {
  const jobs = await listWriters(store);
  const linked = new Set(await linkedTargets(store));
  const bases = new Set([...jobs.map(({ target }) => target).filter((base) => linked.has(base)), ...linked]);
  return [...bases].map((base) => {
    const own = jobs.filter(({ target }) => target === base);
    const types = own.flatMap(({ preview }) => preview?.types.map(({ type }) => type) ?? []);
    const byScope = groupBy(own.map(sourceOf), (source) => JSON.stringify(source?.scope));
    const sources = [...byScope.values()].flatMap(([latest]) => latest ?? []);
    return { base, sources, types: [...new Set(types)] };
  });
}

function sourceOf({ recipe: { source }, dataSet, createdAt }: Job): KnownSource | undefined {
  if (!source.files) return { scope: { kind: 'server', base: source.url }, createdAt };
  if (dataSet === undefined) return undefined;
  const isNamed = source.dataSet !== undefined && !/^files-[\da-f]{32}$/.test(dataSet);
  return { scope: { kind: 'files', dataSet }, files: isNamed ? undefined : source.files, createdAt };
}
