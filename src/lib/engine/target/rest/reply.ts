// What a bundle's reply says of each resource that was sent.
import { RequestError } from '../../../client/errors';
import type { FhirServer } from '../../../client/server';
import { normalize } from '../../../fhir/content';
import {
  isObject,
  objectIn,
  objectsIn,
  printJson,
  textIn,
  type Json,
  type JsonObject,
} from '../../../fhir/json';
import { parseRestReference, typeIn } from '../../../fhir/reference';
import {
  addressOf,
  isResource,
  stampOf,
  versionInEtag,
  type Resource,
  type Stamp,
} from '../../../fhir/resource';
import { describeOutcome } from '../../../fhir/wording';
import type { Method } from '../../job/facts';
import type { IntentItem } from '../../job/journal';
import { basesOf } from '../../linkage/digests';
import { at, groupBy } from '../../plan/collections';

/** What a transaction's reply says of one entry. */
export interface ReplyEntry {
  reference?: string;
  stamp: Stamp;
  isNew?: boolean;
  /** The entry reports neither a write nor a failure, as a 202 does. */
  isUnconfirmed?: boolean;
  failure?: RequestError;
  /** The failure may be another entry's. */
  isShared?: boolean;
  /** What was written, if the reply holds it. */
  resource?: Resource;
}

export interface Written {
  reference: string;
  stamp: Stamp;
  wasThere?: boolean;
}

/** A location may be absolute or relative, and has no version where the target keeps none. */
const LOCATION = /[A-Z][A-Za-z]+\/[^/]+(\/_history\/[^/]+)?$/;

/** `ofWhole` is the request's failure, or else one that stands for a reply whose entries are of no use. */
export function readReply(reply: Json | RequestError | undefined): {
  entries: ReplyEntry[];
  ofWhole: RequestError;
} {
  if (reply instanceof RequestError) return { entries: [], ofWhole: reply };
  return { entries: readReplyEntries(reply), ofWhole: unreadableReply(reply) };
}

/** As they came, which may not be the order of the request's entries. Empty if the reply is not a Bundle. */
export function readReplyEntries(reply: Json | undefined): ReplyEntry[] {
  if (!isResource(reply, 'Bundle')) return [];
  // A 3xx is a success in a transaction, and a failure in a batch: https://hl7.org/fhir/http.html#transaction
  const firstFailure = reply.type === 'batch-response' ? 300 : 400;
  return objectsIn(reply.entry).map((entry) => readEntry(entry, firstFailure));
}

function readEntry({ response, resource }: JsonObject, firstFailure: number): ReplyEntry {
  const { status, location, etag, lastModified, outcome } = objectIn(response);
  const code = parseInt(String(status));
  if (code >= firstFailure) {
    const body = outcome ?? resource;
    const words = describeOutcome(body);
    const message = `The target answered ${String(status)}${words ? `: ${words}` : '.'}`;
    return { stamp: {}, failure: new RequestError(message, { status: code, body }) };
  }
  const named = parseRestReference(LOCATION.exec(textIn(location)?.replace(/\?.*/, '') ?? '')?.[0]);
  const returned =
    isResource(resource) && resource.resourceType !== 'OperationOutcome' ? resource : undefined;
  const own = returned && stampOf(returned);
  return {
    reference: named?.address ?? (returned && addressOf(returned)),
    resource: returned,
    isNew: code === 201,
    isUnconfirmed: code === 202 || (Number.isNaN(code) && !named),
    stamp: {
      version: own?.version ?? named?.version ?? versionInEtag(etag),
      updated: own?.updated ?? textIn(lastModified),
    },
  };
}

/** Where an item will be, unless that is the target's to choose. */
export function knownAddress({ existing, derived }: IntentItem): string | undefined {
  return existing?.reference ?? derived;
}

/** Undefined unless the entry reports a write that fits the item. */
export function writtenBy(
  entry: ReplyEntry | undefined,
  item: IntentItem,
  { trustsReplyTimes, marksCreates }: Method,
): Written | undefined {
  if (!entry || entry.failure || entry.isUnconfirmed) return undefined;
  const known = knownAddress(item);
  const { reference = known, stamp, isNew } = entry;
  if (!reference || (known ? reference !== known : !reference.startsWith(`${item.type}/`))) return undefined;
  if (marksCreates && !known && !isNew)
    return { reference, stamp: { version: stamp.version }, wasThere: true };
  // The check vouches for creates alone: an update that changes nothing may be answered with a time never stored.
  return { reference, stamp: trustsReplyTimes && (isNew || !known) ? stamp : { version: stamp.version } };
}

export function unreadableReply(body?: Json): RequestError {
  const words = describeOutcome(body);
  const message = `The target's reply does not list what it wrote${words ? `: ${words}` : '.'}`;
  return new RequestError(message, { status: 200, body });
}

// FHIR has a reply's entries in the order of the request's, and some targets do not keep to that. So an entry counts
// only for the resource that it names.

/** One entry of a request. */
export interface Asked {
  type: string;
  /** Absent for a create whose new id is not known. */
  address?: string;
  resource?: Resource;
}

const UNCLEAR: ReplyEntry = { stamp: {}, isUnconfirmed: true };

/** What a reply says of each that was asked. Where it could be one of several entries, that is only what they share. */
export function pairEntries(asked: Asked[], entries: ReplyEntry[]): ReplyEntry[] {
  const loose = new Set(entries);
  const named = asked.map(({ address }, place) => {
    const isNamed = (entry?: ReplyEntry): boolean =>
      entry !== undefined && address !== undefined && entry.reference === address && loose.has(entry);
    const entry = isNamed(entries[place]) ? entries[place] : entries.find(isNamed);
    if (entry) loose.delete(entry);
    return entry;
  });
  if (loose.size === 1) return named.map((entry) => entry ?? at([...loose], 0));

  const failures = [...loose].filter(({ failure }) => failure);
  const others = [...loose].filter(({ failure }) => !failure);
  const unnamed = asked.filter((_, place) => !named[place]);
  const failed = new Set(others.length === 0 ? unnamed : failedCreates(unnamed, others));
  const areOthersWrites =
    failed.size === failures.length &&
    others.every(({ reference, isUnconfirmed }) => !reference && !isUnconfirmed);
  return asked.map((one, place) => {
    if (named[place]) return named[place];
    if (failed.has(one)) return commonFailure(failures);
    return areOthersWrites && one.address !== undefined ? commonWrite(others) : UNCLEAR;
  });
}

/** Those that none of the entries that did not fail could be about. A create that succeeds says where. */
function failedCreates(unnamed: Asked[], others: ReplyEntry[]): Asked[] {
  const nameless = others.filter(({ reference }) => reference === undefined);
  const creates = unnamed.filter(({ address }) => address === undefined);
  const mayBeAnyCreate =
    nameless.length > unnamed.length - creates.length ||
    nameless.some(({ isNew, isUnconfirmed }) => isNew || isUnconfirmed);
  return mayBeAnyCreate
    ? []
    : creates.filter(({ type }) => !others.some(({ reference }) => reference?.startsWith(`${type}/`)));
}

/** Of failures that differ, the one that leaves the most in doubt. Sent again in halves, each gets its own. */
function commonFailure(failures: ReplyEntry[]): ReplyEntry {
  const doubtOf = ({ failure }: ReplyEntry): number =>
    failure?.isRefusal ? 0 : failure?.isBusy ? 1 : (failure?.reply.status ?? 0);
  const [worst = UNCLEAR] = failures.toSorted((a, b) => doubtOf(b) - doubtOf(a));
  return { ...worst, isShared: failures.some(({ failure }) => failure?.message !== worst.failure?.message) };
}

function commonWrite(writes: ReplyEntry[]): ReplyEntry {
  const [version, ...rivals] = new Set(writes.map(({ stamp }) => stamp.version));
  return { stamp: rivals.length === 0 ? { version } : {}, isNew: writes.every(({ isNew }) => isNew) };
}

// Without a receipt that lists them, only their content shows which new id the target gave to which resource.

/** The copies that the reply names without their content, where it takes that to tell which is which. */
export function copiesToRead(sent: Asked[], entries: ReplyEntry[]): string[] {
  return [...createsByType(sent, entries)].flatMap(({ creates, copies }) =>
    creates.length > 1 ? copies.flatMap(({ reference = '', resource }) => (resource ? [] : reference)) : [],
  );
}

/** Gives each create the address of its copy, where the reply and what was `read` leave no doubt of it. */
export function withNewIds(
  target: FhirServer,
  sent: Asked[],
  entries: ReplyEntry[],
  read = new Map<string, Resource>(),
): Asked[] {
  const addresses = new Map<Resource | undefined, string | undefined>();
  for (const { creates, copies } of createsByType(sent, entries)) {
    const contents = copies.map(({ resource, reference = '' }) => resource ?? read.get(reference));
    const originals = matchContent(creates, contents, basesOf(target.capabilities));
    originals.forEach((original, place) => original && addresses.set(original, at(copies, place).reference));
    const unmatched = copies.filter((_, place) => !originals[place]);
    const left = creates.filter((resource) => !addresses.has(resource));
    if (left.length === 1 && unmatched.length === 1) addresses.set(left[0], at(unmatched, 0).reference);
  }
  return sent.map(({ type, address, resource }) => ({ type, address: address ?? addresses.get(resource) }));
}

function* createsByType(
  sent: Asked[],
  entries: ReplyEntry[],
): Generator<{ creates: Resource[]; copies: ReplyEntry[] }> {
  const known = new Set(sent.map(({ address }) => address));
  const named = entries.filter(({ reference }) => reference !== undefined && !known.has(reference));
  const copies = groupBy(named, ({ reference = '' }) => typeIn(reference));
  const resources = sent.flatMap(({ address, resource }) => (!address && resource) || []);
  for (const [type, creates] of groupBy(resources, ({ resourceType }) => resourceType))
    yield { creates, copies: copies.get(type) ?? [] };
}

// Tells by content which copy is of which resource, on a target that may add, drop or change elements.

interface Content {
  resource: Resource;
  text: string;
  /** Each value after its path, with that path. */
  values: Map<string, string>;
}

/** For each copy, the resource that was sent. A copy that could be of two gets none, unless that makes no difference. */
function matchContent(
  sent: Resource[],
  copies: Array<Resource | undefined>,
  bases: string[],
): Array<Resource | undefined> {
  const free = new Set(sent.map((resource) => contentOf(resource, bases)));
  const unmatched = new Set(copies.flatMap((resource) => (resource ? contentOf(resource, bases) : [])));
  // What no resource was sent with is the target's own, and tells nothing.
  const sentValues = new Set([...free].flatMap(({ values }) => [...values.keys()]));
  for (const { values } of unmatched)
    for (const value of values.keys()) if (!sentValues.has(value)) values.delete(value);

  const matches = new Map<Resource, Resource>();
  const take = (copy: Content, [original]: Content[]): void => {
    if (!original) return;
    matches.set(copy.resource, original.resource);
    unmatched.delete(copy);
    free.delete(original);
  };
  for (const copy of unmatched) take(copy, sameAs(copy, free));
  for (let before = Infinity; unmatched.size < before;) {
    before = unmatched.size;
    for (const copy of unmatched) {
      const candidates = candidatesFor(copy, [...free]);
      if (candidates.length <= sameAs(copy, unmatched).length) take(copy, candidates);
    }
  }
  return copies.map((copy) => copy && matches.get(copy));
}

/** Those that have all its values. Failing that, the target has filled in elements, so those that contradict none. */
function candidatesFor(copy: Content, originals: Content[]): Content[] {
  const whole = originals.filter((original) => pathsBeyond(copy, original).length === 0);
  if (whole.length > 0) return whole;
  return originals.filter((original) => {
    const paths = new Set(original.values.values());
    return !pathsBeyond(copy, original).some((path) => paths.has(path));
  });
}

function sameAs(a: Content, others: Set<Content>): Content[] {
  return [...others].filter(
    (b) => a.text === b.text && a.values.size === b.values.size && pathsBeyond(a, b).length === 0,
  );
}

/** Where `a` has a value that `b` lacks. */
function pathsBeyond(a: Content, b: Content): string[] {
  return [...a.values].flatMap(([value, path]) => (b.values.has(value) ? [] : path));
}

function contentOf(resource: Resource, bases: string[]): Content {
  const { content, extras } = normalize(resource, { bases });
  const values = new Map(extras.map(({ path, text }) => [`${path} ${text}`, path]));
  const add = (value: Json | undefined, path: string): void => {
    if (Array.isArray(value)) for (const item of value) add(item, path);
    else if (isObject(value)) for (const [key, item] of Object.entries(value)) add(item, `${path}.${key}`);
    else values.set(`${path} ${printJson(value ?? null)}`, path);
  };
  add(content, '');
  return { resource, text: printJson(content), values };
}
