// Reads many resources by address, in as few requests as the server allows.
import { objectIn, objectsIn, type JsonObject } from '../fhir/json';
import { pathOf, typeIn } from '../fhir/reference';
import { addressOf, isResource, stampOf, type Resource, type Stamp } from '../fhir/resource';
import { escapeSearchValue } from '../fhir/search';
import { describeOutcome } from '../fhir/wording';
import { orFailure, RequestError, SignInError } from './errors';
import { searchPages } from './paging';
import { readBody, readBytes } from './reply';
import { mayBeShadowed, type FhirServer } from './server';
import { base64Of, contentElementOf, lacksContent } from './stored-content';

export const READS_PER_BATCH = 100;

const IDS_PER_REQUEST = 100;
/** Proxies and servers commonly refuse URLs beyond 4 or 8 KB. */
export const MAX_QUERY_LENGTH = 3000;
const READS_AT_ONCE = 4;

export class ReadResult {
  readonly found = new Map<string, Resource>();
  /** Reads that the server refused. An address in neither map is not on the server. */
  readonly refused = new Map<string, RequestError>();
}

/** Reads what may only just have been written, which a search would not find yet. Sends POSTs. */
export async function readBatch(server: FhirServer, addresses: Iterable<string>): Promise<ReadResult> {
  const result = new ReadResult();
  for (const left = [...new Set(addresses)]; left.length > 0;)
    await readEach(server, await tryBatch(server, left.splice(0, READS_PER_BATCH), result), result);
  return result;
}

/** As `readBatch` for up to a hundred, but a server without batches is searched, and not asked for each. */
export async function readMany(server: FhirServer, addresses: string[]): Promise<ReadResult> {
  const result = new ReadResult();
  const unsettled = await tryBatch(server, addresses, result);
  if (unsettled.length < addresses.length) return readEach(server, unsettled, result);
  const reader = new BulkReader(server);
  for (const group of groupByType(addresses)) await reader.readGroup(group, result);
  return result;
}

/**
 * Asks for no more than the id and `meta` of up to a hundred: https://hl7.org/fhir/R4/search.html#elements
 * A server may not know that, so what is left out here says nothing. HAPI heeds it in a batch only beside `_summary`.
 */
export async function readStamps(server: FhirServer, addresses: string[]): Promise<Map<string, Stamp>> {
  const stamps = new Map<string, Stamp>();
  for (const { resource } of (await sendReads(server, addresses, '?_elements=id&_summary=false')) ?? [])
    if (isResource(resource)) stamps.set(addressOf(resource) ?? '', stampOf(resource));
  return stamps;
}

/** As `readStamps` for any number, by searches, so that no POST is sent. Gives up at the first that fails. */
export async function searchStamps(server: FhirServer, addresses: string[]): Promise<Map<string, Stamp>> {
  const [stamps, groups] = [
    new Map<string, Stamp>(),
    groupByType(addresses.filter((one) => typeIn(one) !== 'Binary')),
  ];
  async function searchEach(): Promise<void> {
    for (let group; (group = groups.pop());) {
      const wanted = new Set<string | undefined>(group);
      for await (const { entries } of searchPages(server, `${searchByIds(group)}&_elements=id`)) {
        if (entries.some(({ isMatch, resource }) => isMatch && !wanted.has(addressOf(resource))))
          return void (groups.length = 0);
        for (const { resource } of entries) stamps.set(addressOf(resource) ?? '', stampOf(resource));
      }
    }
  }
  const searches = Array.from({ length: READS_AT_ONCE }, () =>
    orFailure(searchEach().finally(() => (groups.length = 0))),
  );
  await Promise.all(searches);
  return stamps;
}

function searchByIds(group: string[]): string {
  const type = typeIn(group[0] ?? '');
  const ids = group.map((address) => escapeSearchValue(address.slice(type.length + 1)));
  return `${type}?_id=${ids.join(',')}&_count=${ids.length}`;
}

/** Gives the addresses of which the batch says neither what they hold nor that they are absent. */
async function tryBatch(server: FhirServer, addresses: string[], { found }: ReadResult): Promise<string[]> {
  if (addresses.length < 2) return addresses;
  const entries = await sendReads(server, addresses);
  if (entries?.length !== addresses.length) return addresses;
  // The entries may come in any order, and only those that hold a resource say which read they answer.
  const wanted = new Set(addresses);
  let absent = 0;
  for (const { resource, response } of entries) {
    const address = isResource(resource) && !lacksContent(server, resource) && addressOf(resource);
    if (isResource(resource) && address && wanted.delete(address)) found.set(address, resource);
    else if (/^(404|410)/.test(String(objectIn(response).status))) absent++;
  }
  return absent === wanted.size ? [...wanted].filter(mayBeShadowed) : [...wanted];
}

/** Reads `Type/id` addresses, many to a request: by `_id` search, then by batch, then one by one. */
export class BulkReader {
  private readonly unsearchable = new Set<string>(['Binary']);
  private hasBatch: boolean;

  constructor(
    private readonly server: FhirServer,
    /** Takes what a search leaves out for absent, where a later read makes sure. */
    private readonly trustsSearch = false,
    /** Awaited before anything of these types is read. */
    private readonly beforeReading?: (types: string[]) => Promise<void>,
  ) {
    // A batch is a POST, and a preview sends the target none.
    this.hasBatch = server.role === 'source';
  }

  async *read(addresses: Iterable<string>): AsyncGenerator<ReadResult> {
    for (const group of groupByType(addresses)) yield await this.readGroup(group, new ReadResult());
  }

  /** Adds to `result` for addresses of one type. */
  async readGroup(group: string[], result: ReadResult): Promise<ReadResult> {
    const type = typeIn(group[0] ?? '');
    await this.beforeReading?.([type]);
    // A search may lag behind or leave things out, so only a read proves that something is absent.
    const unsettled = new Set(group);
    const take = (resource: Resource): void => {
      const address = addressOf(resource) ?? '';
      if (unsettled.delete(address)) result.found.set(address, resource);
    };
    const maySearch = group.length > 1 && !this.unsearchable.has(type);
    const failure = maySearch ? await this.search(type, group, take) : undefined;
    if (this.trustsSearch && maySearch && !this.unsearchable.has(type)) return result;
    // A batch would be as large as the search's reply.
    if (this.hasBatch && unsettled.size > READS_AT_ONCE && type !== 'Binary' && !failure?.reply.isTooLarge) {
      const entries = await sendReads(this.server, [...unsettled]);
      if (!entries) this.hasBatch = false;
      for (const { resource } of entries ?? []) if (isResource(resource)) take(resource);
    }
    return readEach(this.server, [...unsettled], result);
  }

  private async search(
    type: string,
    group: string[],
    take: (found: Resource) => void,
  ): Promise<RequestError | void> {
    const wanted = new Set<string | undefined>(group);
    try {
      for await (const { entries } of searchPages(this.server, searchByIds(group))) {
        for (const { resource } of entries) take(resource);
        const ignoresIds = entries.some((entry) => entry.isMatch && !wanted.has(addressOf(entry.resource)));
        if (ignoresIds) return void this.unsearchable.add(type);
      }
    } catch (error) {
      if (!(error instanceof RequestError) || error instanceof SignInError) throw error;
      this.unsearchable.add(type);
      return error;
    }
  }
}

/** Sends one batch of reads, and gives the entries of its reply. Undefined if it fails as a whole. */
async function sendReads(
  server: FhirServer,
  addresses: string[],
  query = '',
): Promise<JsonObject[] | undefined> {
  const requests = addresses.map((address) => ({ request: { method: 'GET', url: pathOf(address) + query } }));
  const reply = await orFailure(server.post('batch', requests));
  return reply instanceof RequestError ? undefined : objectsIn(objectIn(reply).entry);
}

/** Adds to `result` by a request for each address. */
async function readEach(server: FhirServer, addresses: string[], result: ReadResult): Promise<ReadResult> {
  for (let start = 0; start < addresses.length; start += READS_AT_ONCE) {
    const reads = addresses.slice(start, start + READS_AT_ONCE).map(async (address) => {
      const mayBeRaw = server.role === 'source' && address.startsWith('Binary/');
      const reply = await orFailure(mayBeRaw ? readBinary(server, address) : server.read(address));
      if (!(reply instanceof RequestError)) return reply && void result.found.set(address, reply);
      if (!server.network.supervisor && (await isAway(server, reply))) throw reply;
      result.refused.set(address, reply);
    });
    await Promise.all(reads);
  }
  return result;
}

/** Whether a failure is the server's, and says nothing about the resource that was asked for. */
export async function isAway(server: FhirServer, { reply, isTransient }: RequestError): Promise<boolean> {
  // An error reply without CORS headers looks like no reply at all.
  if (reply.status === undefined) return !(await server.isAnswering());
  return isTransient && reply.status !== 500;
}

function groupByType(addresses: Iterable<string>): string[][] {
  const groups: string[][] = [];
  let length = 0;
  for (const address of [...new Set(addresses)].sort()) {
    const [type, id = ''] = address.split('/');
    const last = groups.at(-1) ?? [];
    const fits =
      last[0]?.startsWith(`${type}/`) && last.length < IDS_PER_REQUEST && length <= MAX_QUERY_LENGTH;
    if (fits) last.push(address);
    else groups.push([address]);
    length = (fits ? length : 0) + id.length + 1;
  }
  return groups;
}

/** As `read`, from a server that may answer with the content instead: https://hl7.org/fhir/R4/binary.html#rest */
async function readBinary(server: FhirServer, address: string): Promise<Resource | undefined> {
  const get = (accept: string): Promise<Resource | RequestError> =>
    orFailure(server.retrying(() => getBinary(server, address, accept)));
  const first = await get(server.capabilities.mediaType);
  const reply = first instanceof RequestError && first.reply.status === 406 ? await get('*/*') : first;
  if (!(reply instanceof RequestError)) return reply;
  // A plain read tells the server's refusal from that of a gateway.
  if (reply.isGone || reply.isDenied) return server.read(address);
  throw reply;
}

async function getBinary(server: FhirServer, address: string, accept: string): Promise<Resource> {
  const request = { url: `${server.base}/${pathOf(address)}`, headers: { Accept: accept } };
  const { response, content } = await server.getRaw(request, readBytes);
  const contentType = response.headers.get('Content-Type') ?? 'application/octet-stream';
  const { body, fault } = readBody(content);
  if (isResource(body, 'Binary') && addressOf(body) === address) return body;

  const isBroken = content.byteLength === 0 || (fault !== undefined && /fhir/.test(contentType));
  if (isBroken || isResource(body, 'Binary') || isResource(body, 'OperationOutcome')) {
    const words = describeOutcome(body) ?? 'it is neither that Binary in JSON nor its content';
    const message = `The ${server.role} answered a read of ${address} with something else: ${words}.`;
    throw new RequestError(message, { status: 200 });
  }
  const id = address.slice('Binary/'.length);
  return { resourceType: 'Binary', id, contentType, [contentElementOf(server)]: base64Of(content) };
}
