// Looks at servers outside any job, while the user chooses what to copy. Nothing is written or stored.
import { connect, parseBase } from '../client/connect';
import { FerryError, RequestError } from '../client/errors';
import type { SearchPage } from '../client/paging';
import { BulkReader } from '../client/read';
import type { Role } from '../client/request';
import { FhirServer, type Capabilities } from '../client/server';
import type { Guarantee } from '../engine/job/facts';
import type { ServerCheck } from '../engine/job/server-check';
import { networkOf, requireDefinitions, type Environment } from '../engine/run/environment';
import { parseQuery } from '../engine/sources/query';
import { mayReferToPatient } from '../engine/sources/server/compartment';
import { summarise, type Summary } from '../fhir/identify';
import type { Release, Resource } from '../fhir/resource';
import { describeOutcome } from '../fhir/wording';
import { checkServer, type CheckRequest } from './check/check';
import { firstPage } from './first-page';

export type ServerDescription = Pick<FhirServer, 'capabilities' | 'offers'>;

/** One question to a source. The capabilities come along, since reading them can take megabytes. */
export interface SourceCall {
  id: string;
  capabilities: Capabilities;
}

/** The types that can be part of a patient's record: in a source's release, and of those the ones that it has. */
export type RecordTypes = Record<'all' | 'offered', string[]>;

/** Each `url` is as the user typed it. */
export interface Explorer {
  describeServer(role: Role, url: string): Promise<ServerDescription>;
  checkServer(request: CheckRequest): Promise<ServerCheck>;
  /** Undefined when the source does not have it. */
  summariseResource(url: string, address: string): Promise<Summary | undefined>;
  readPatient(role: Role, url: string, address: string): Promise<Resource | undefined>;
  resourceTypes(release: Release): Promise<string[]>;
  recordTypes(url: string): Promise<RecordTypes>;
  sampleSearch(call: SourceCall, line: string, size: number): Promise<Sample>;
  /** Counts a few at a time, and tells of each as it comes. */
  countEach(
    call: SourceCall,
    searches: string[],
    tell: (search: string, count: Count) => unknown,
  ): Promise<void>;
  summariseEach(call: SourceCall, addresses: string[]): Promise<Map<string, Summary | string>>;
  /** Ends a call's requests, once nobody waits for the answer. */
  abortCall(id: string): Promise<void>;
}

export function explorer(environment: Environment): Explorer {
  const underWay = new Map<string, AbortController>();
  const open = (role: Role, url: string): Promise<FhirServer> =>
    connect(role, parseBase(role, url), networkOf(environment, new AbortController().signal));

  async function abortCall(id: string): Promise<void> {
    underWay.get(id)?.abort();
    underWay.delete(id);
  }

  function abortable<T>(
    { id, capabilities }: SourceCall,
    ask: (server: FhirServer) => Promise<T>,
  ): Promise<T> {
    const controller = new AbortController();
    underWay.set(id, controller);
    const server = new FhirServer('source', capabilities, networkOf(environment, controller.signal));
    return ask(server).finally(() => abortCall(id));
  }

  return {
    async describeServer(role, url) {
      const { capabilities, offers } = await open(role, url);
      return { capabilities, offers };
    },
    checkServer(request) {
      // The check is also for a browser whose storage cannot be used.
      const loadGuarantee = async (base: string): Promise<Guarantee | undefined> =>
        (await environment.store.targets.get(base).catch(() => undefined))?.guarantee;
      return checkServer(networkOf(environment, new AbortController().signal), request, loadGuarantee);
    },
    async summariseResource(url, address) {
      const resource = await (await open('source', url)).read(address);
      return resource && summarise(resource);
    },
    readPatient: async (role, url, address) => (await open(role, url)).read(address),
    resourceTypes: async (release) => (await requireDefinitions(release)).resourceTypes(),
    async recordTypes(url) {
      const { release, types } = (await open('source', url)).capabilities;
      const definitions = await requireDefinitions(release);
      const all = definitions.resourceTypes().filter((type) => mayReferToPatient(definitions, type));
      return { all, offered: types.length > 0 ? all.filter((type) => types.includes(type)) : all };
    },
    sampleSearch: (call, line, size) => abortable(call, (server) => sampleSearch(server, line, size)),
    countEach: (call, searches, tell) =>
      abortable(call, async (server) => {
        const waiting = searches.values();
        const work = async (): Promise<void> => {
          for (const search of waiting) await tell(search, await countMatches(server, search));
        };
        await Promise.all(Array.from({ length: COUNTS_AT_ONCE }, work));
      }),
    summariseEach: (call, addresses) => abortable(call, (server) => summariseEach(server, addresses)),
    abortCall,
  };
}

/** The start of a search's result. */
export interface Sample {
  rows: Summary[];
  /** Absent when the server gives none. */
  total?: number;
  /** The types that `_include` and `_revinclude` brought along with the first page. */
  included: string[];
  ignored: string[];
  /** What the server had to say besides. */
  remarks: string[];
  /** Why the server will not run the search. */
  refusal?: string;
}

/** Sends a search line as a job would, and reads one short page. */
async function sampleSearch(server: FhirServer, line: string, size: number): Promise<Sample> {
  const [search] = parseQuery(line, server.base).searches;
  if (search === undefined) throw new FerryError(`"${line}" is not a search.`);
  let page = await firstPage(server, withParameters(search, /^_count=/, `_count=${size}`));
  if (page instanceof RequestError && mayRejectParameter(page)) page = await firstPage(server, search);
  if (page instanceof RequestError) {
    if (!page.isRefusal) throw page;
    return { rows: [], included: [], ignored: [], remarks: [], refusal: page.message };
  }
  const matches = page.entries.filter(({ isMatch }) => isMatch);
  const included = page.entries.filter(({ isMatch }) => !isMatch);
  return {
    rows: matches.slice(0, size).map(({ resource }) => summarise(resource)),
    // The total of a first page may be an estimate.
    total: page.next ? ((await countMatches(server, search)).total ?? page.total) : totalOf(page),
    included: [...new Set(included.map(({ resource }) => resource.resourceType))].sort(),
    ignored: page.ignored ?? [],
    remarks: page.outcomes.flatMap((outcome) => describeOutcome(outcome) ?? []),
  };
}

/** For each address, its summary or the reason why there is none. */
async function summariseEach(server: FhirServer, addresses: string[]): ReturnType<Explorer['summariseEach']> {
  const summaries = new Map<string, Summary | string>(
    addresses.map((one) => [one, 'The source does not have it.']),
  );
  for await (const { found, refused } of new BulkReader(server).read(addresses)) {
    for (const [address, resource] of found) summaries.set(address, summarise(resource));
    for (const [address, { message }] of refused) summaries.set(address, message);
  }
  return summaries;
}

export interface Count {
  /** Absent when the server gives none. */
  total?: number;
  /** Parameters that the server left out, so that it counted too much. */
  ignored: string[];
  failure?: { kind: 'forbidden' | 'refused' | 'failed'; message: string };
}

const NOT_CRITERIA = /^_(count|total|summary|sort|include|revinclude)\b/;
const COUNT_ONLY = '_summary=count';
/** From the cheapest to the most widely understood. */
const WAYS = [COUNT_ONLY, '_count=1&_total=accurate', '_count=1'];
const COUNTS_AT_ONCE = 3;

async function countMatches(server: FhirServer, search: string): Promise<Count> {
  let count: Count = { ignored: [] };
  for (const way of WAYS) {
    const page = await firstPage(server, withParameters(search, NOT_CRITERIA, way));
    if (page instanceof RequestError) {
      const kind = page.isDenied ? 'forbidden' : page.isRefusal ? 'refused' : 'failed';
      count = { ignored: [], failure: { kind, message: page.message } };
      if (mayRejectParameter(page)) continue;
      break;
    }
    // A reply to a request for the count alone has no entries, however many match.
    if (way === COUNT_ONLY && page.total === undefined) continue;
    return { total: totalOf(page), ignored: (page.ignored ?? []).filter((name) => !NOT_CRITERIA.test(name)) };
  }
  return count;
}

/** Whether the server may be objecting to a parameter that Ferry has added. */
function mayRejectParameter({ isRefusal, isDenied, isGone }: RequestError): boolean {
  return isRefusal && !isDenied && !isGone;
}

/** Puts `added` in place of the parameters whose names match `dropped`. */
function withParameters(search: string, dropped: RegExp, added: string): string {
  const [path = '', parameters = ''] = search.split(/\?(.*)/);
  const kept = parameters.split('&').filter((pair) => pair !== '' && !dropped.test(pair));
  return `${path}?${[...kept, added].join('&')}`;
}

function totalOf({ total, next, entries }: SearchPage): number | undefined {
  return total ?? (next ? undefined : entries.filter(({ isMatch }) => isMatch).length);
}
