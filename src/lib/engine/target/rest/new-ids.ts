// Without a receipt that lists them, only their content shows which new id the target gave to which resource.
// The target may add, drop or change elements.
import { orFailure, RequestError } from '../../../client/errors';
import { readBatch } from '../../../client/read';
import { FhirServer } from '../../../client/server';
import { normalize } from '../../../fhir/content';
import { isObject, printJson, type Json } from '../../../fhir/json';
import { typeIn } from '../../../fhir/reference';
import type { Resource } from '../../../fhir/resource';
import type { IntentItem } from '../../job/journal';
import { basesOf, closeVerifyDigest, mismatchOf, verifyDigestOf } from '../../linkage/digests';
import { at, groupBy } from '../../plan/collections';
import type { PlanEntry } from '../../plan/plan';
import { Run } from '../../run/run';
import type { RequestEntry, ReplyEntry } from './bundle';

/** By target and type, whether Ferry may read copies back. */
const readable = new WeakMap<FhirServer, Record<string, boolean>>();

/** Keeps one create of each type whose copies could not be told apart afterwards. */
export async function takeDistinguishable(target: FhirServer, entries: PlanEntry[]): Promise<PlanEntry[]> {
  // Medplum gives a Binary without its data.
  const isReadable = readable.get(target) ?? { Binary: false };
  readable.set(target, isReadable);
  const creates = entries.filter(({ existing }) => !existing);
  const later = new Set<PlanEntry>();
  for (const [type, [, ...rest]] of groupBy(creates, (entry) => entry.type)) {
    if (rest.length > 0 && isReadable[type] === undefined) {
      const reply = await orFailure(target.read(`${type}/${crypto.randomUUID()}`));
      isReadable[type] = !(reply instanceof RequestError && [403, 405].includes(reply.reply.status ?? 0));
    }
    if (!isReadable[type]) for (const entry of rest) later.add(entry);
  }
  return entries.filter((entry) => !later.has(entry));
}

/** The resources of one type that a request was to create, and the entries that name a new id of that type. */
type Creates = { sent: Resource[]; copies: ReplyEntry[] };
type NewIds = Map<Resource | undefined, string | undefined>;

export function createsByType(asked: RequestEntry[], entries: ReplyEntry[]): Creates[] {
  const known = new Set(asked.map(({ address }) => address));
  const named = entries.filter(({ reference }) => reference !== undefined && !known.has(reference));
  const copies = groupBy(named, ({ reference = '' }) => typeIn(reference));
  const resources = asked.flatMap(({ address, resource }) => (!address && resource) || []);
  const byType = groupBy(resources, ({ resourceType }) => resourceType);
  return [...byType].map(([type, sent]) => ({ sent, copies: copies.get(type) ?? [] }));
}

/** The copies that the reply names without their content, where it takes that to tell which is which. */
export function copiesToRead({ sent, copies }: Creates): string[] {
  return sent.length > 1 ? copies.flatMap(({ reference = '', resource }) => (resource ? [] : reference)) : [];
}

/** Gives the address of each resource's copy, where the reply and what was `read` leave no doubt of it. */
export function findNewIds(target: FhirServer, creates: Creates[], read?: Map<string, Resource>): NewIds {
  const newIds: NewIds = new Map();
  for (const { sent, copies } of creates) {
    const contents = copies.map(({ resource, reference = '' }) => resource ?? read?.get(reference));
    const originals = matchContent(sent, contents, basesOf(target.capabilities));
    originals.forEach((original, place) => original && newIds.set(original, at(copies, place).reference));
    const unmatched = copies.filter((_, place) => !originals[place]);
    const left = sent.filter((resource) => !newIds.has(resource));
    if (left.length === 1 && unmatched.length === 1) newIds.set(left[0], at(unmatched, 0).reference);
  }
  return newIds;
}

/** After an interruption the content is not at hand. Gives each create the one of `addresses` that fits its verify digest. */
export async function findByDigest(run: Run, items: IntentItem[], addresses: string[]): Promise<string[]> {
  if (addresses.length === 0) return [];
  const [{ found }, hash] = [await readBatch(run.target, addresses), await run.hash()];
  const digests = items.map(({ verifyDigest, existing }) =>
    verifyDigest && !existing ? closeVerifyDigest(hash, verifyDigest) : undefined,
  );
  const byPlace: string[] = [];
  for (const [address, copy] of found) {
    const held = verifyDigestOf(hash, run.target.capabilities, copy);
    const fitting = digests.flatMap((digest, place) => (digest && !mismatchOf(digest, held) ? place : []));
    const place = fitting.find((one) => byPlace[one] === undefined);
    const areAlike = new Set(fitting.map((one) => JSON.stringify(digests[one]))).size === 1;
    if (place !== undefined && areAlike) byPlace[place] = address;
  }
  return byPlace;
}

/** A resource for comparing. `values` maps "path value" to the path, for each primitive. */
type Content = { resource: Resource; text: string; values: Map<string, string> };
type ByCopy = Array<Resource | undefined>;

/** For each copy, the resource that was sent. A copy that could be of two gets none, unless that makes no difference. */
function matchContent(sent: Resource[], copies: ByCopy, bases: string[]): ByCopy {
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

/** The originals with all the copy's values or, if the target has filled in elements, those that contradict none. */
function candidatesFor(copy: Content, originals: Content[]): Content[] {
  const whole = originals.filter((original) => pathsBeyond(copy, original).length === 0);
  if (whole.length > 0) return whole;
  return originals.filter((original) => {
    const paths = new Set(original.values.values());
    return !pathsBeyond(copy, original).some((path) => paths.has(path));
  });
}

function sameAs(a: Content, others: Set<Content>): Content[] {
  const alike = [...others].filter((b) => a.text === b.text && a.values.size === b.values.size);
  return alike.filter((b) => pathsBeyond(a, b).length === 0);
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
