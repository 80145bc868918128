// Staged bodies: how they are printed and read, and the one place that applies a plan's links to them.
// A body is the resource's JSON, a line break, and an index of its links, so that writing can splice the
// destinations into the text without parsing it. A corrected body, or one from an earlier release, has no index.
import { FerryError, messageOf } from '../../client/errors';
import type { Capabilities } from '../../client/server';
import { normalizeReference } from '../../fhir/content';
import { parseJson, printJson, rawJson, type Json } from '../../fhir/json';
import {
  distinctLinks,
  linkKey,
  restoreLinks,
  rewriteLinks,
  type Link,
  type LinkKind,
  type Rewrite,
} from '../../fhir/links';
import { walk, type Definitions, type Place } from '../../fhir/model/definitions';
import { parseRestReference } from '../../fhir/reference';
import { withId, type Resource } from '../../fhir/resource';
import { basesOf, openVerifyDigest, type KeyedHash, type OpenVerifyDigest } from '../linkage/digests';
import { at, RecentlyUsed } from '../plan/collections';
import { CACHED_CHUNKS } from '../plan/order';
import type { PlanEntry } from '../plan/plan';
import type { BodyPlace } from '../plan/summary';
import type { Run } from '../run/run';
import { requireRow } from '../store/store';

/** Stands in for a link while a body is printed. The mark is random so that no data can imitate it. */
const MARK = `link-${crypto.getRandomValues(new Uint32Array(4)).join('-')}:`;
const MARKS = new RegExp(`${MARK}(\\d+);`, 'g');
const NEEDS_NO_ESCAPE = /^[\w/:.-]*$/;

interface BodyIndex {
  /** Where each link stands in the JSON, in order. */
  spans: Array<[start: number, end: number, kind: LinkKind]>;
  /** Present if no destination can change its content part. A number among its links stands for that span. */
  digest?: OpenVerifyDigest & { context: string };
}

/** All that a verify digest depends on, apart from the resource. */
export type DigestContext = { hash: KeyedHash; target: Capabilities };

let latestContext: (DigestContext & { digest: string }) | undefined;

/** A staged resource whose links lead to their destinations. */
export interface Rewritten {
  type: string;
  /** May cost a parse, so prefer the others where they will do. */
  resource(): Resource;
  /** The resource in a form that only `printJson` can read, with this id if one is given. */
  printable(id?: string): Json;
  /** `placeholders` gives the place of each entry in the transaction. */
  verifyDigest(hash: KeyedHash, target: Capabilities, placeholders?: Map<string, number>): OpenVerifyDigest;
}

/** Reads staged bodies. A transaction's entries mostly lie in a few chunks, so the recent ones are kept. */
export class Bodies {
  private readonly chunks = new RecentlyUsed<number, Promise<string[]>>(CACHED_CHUNKS);

  constructor(private readonly run: Run) {}

  /** The body as it is stored, for `applyLinks` or `parseBody`. */
  async load({ chunk, slot }: BodyPlace): Promise<string> {
    return at(
      await this.chunks.get(
        chunk,
        async () => (await requireRow(this.run.store.bodies, [this.run.job.id, chunk])).items,
      ),
      slot,
    );
  }

  /** A fresh copy, which the caller may change. */
  async read(place: BodyPlace): Promise<Resource> {
    return parseBody(await this.load(place));
  }
}

/** The resource in a stored body. Use this and not `parseJson`, which would trip over the index. */
export function parseBody(body: string): Resource {
  return parseJson(splitBody(body)[0]) as Resource;
}

export type Printed = { json: string; body: string; links: Link[] };

/** Prints the resource that `places` were walked from, and finds its links on the way. */
export function printBody(places: Place[], context?: DigestContext): Printed {
  const resource = at(places, 0).value as Resource;
  const found: Link[] = [];
  rewriteLinks(places, (link) => `${MARK}${found.push(link) - 1};`);
  const pieces = printJson(resource).split(MARKS);
  const isDigested = context && found.every(({ kind }) => kind === 'reference');
  const digest = isDigested && openVerifyDigest(context.hash, context.target, resource);
  const links = distinctLinks(found);
  const unmark = (text: string): string => text.replace(MARKS, (_, mark) => at(found, Number(mark)).text);
  // Rewriting trims the spaces around a link, which a splice could not do.
  if (restoreLinks(places).some(([before, marked]) => unmark(marked) !== before)) {
    const json = printJson(resource);
    return { json, body: json, links };
  }

  const index: BodyIndex = { spans: [], digest: undefined };
  const spanOfMark = new Map<string | number, number>();
  let json = at(pieces, 0);
  for (let piece = 1; piece < pieces.length; piece += 2) {
    const { kind, text } = at(found, Number(pieces[piece]));
    const start = json.length;
    json += escapeText(text);
    spanOfMark.set(`${MARK}${pieces[piece]};`, index.spans.push([start, json.length, kind]) - 1);
    json += at(pieces, piece + 1);
  }
  // Any mark that is not among the digest's links has gone into its content or its extras, or stands in `meta`.
  if (digest && digest.links.filter((link) => spanOfMark.has(link)).length === index.spans.length) {
    const spanned = digest.links.map((link) => spanOfMark.get(link) ?? link);
    const { content, extras } = digest;
    index.digest = { content, links: spanned, extras, context: digestOfContext(context) };
  }
  return { json, body: `${json}\n${JSON.stringify(index)}`, links };
}

/** Points each planned link at the destination of the same index, or takes it out where that is null. */
export function applyLinks(
  definitions: Definitions,
  body: string,
  { name, type, links }: Pick<PlanEntry, 'name' | 'type'> & { links: Link[] },
  destinations: Array<string | null>,
): Rewritten {
  const byKey = new Map(links.map((link, place) => [linkKey(link), at(destinations, place)]));
  const rewrite: Rewrite = (link) => {
    const destination = byKey.get(linkKey(link));
    // A plan from another version of Ferry may lack a link that this one finds. Left as it is, it could name anyone.
    const unplanned = destination === undefined && link.kind === 'reference' && parseRestReference(link.text);
    if (unplanned && unplanned.base === undefined)
      throw new FerryError(`The plan does not say where ${link.text} in ${name} leads.`, 'plan-outdated');
    return destination;
  };
  const [json, index] = splitBody(body);
  // Taking a link out, or the words that describe its end, changes more than the link's own text.
  if (index && destinations.every(Boolean) && !links.some(({ isMasked }) => isMasked))
    return splice(type, json, JSON.parse(index) as BodyIndex, rewrite);

  const resource = parseJson(json) as Resource;
  rewriteLinks(walk(definitions, resource), rewrite, links);
  return {
    type,
    resource: () => resource,
    printable: (id) => (id === undefined ? resource : withId(resource, id)),
    verifyDigest: (hash, target, placeholders) => openVerifyDigest(hash, target, resource, placeholders),
  };
}

function splice(type: string, staged: string, { spans, digest }: BodyIndex, rewrite: Rewrite): Rewritten {
  let [json, copied] = ['', 0];
  const texts = spans.map(([start, end, kind]) => {
    const escaped = staged.slice(start, end);
    const text = escaped.includes('\\') ? (JSON.parse(`"${escaped}"`) as string) : escaped;
    const destination = rewrite({ kind, text }) ?? text;
    json += staged.slice(copied, start) + escapeText(destination);
    copied = end;
    return destination;
  });
  json += staged.slice(copied);

  let parsed: Resource | undefined;
  const resource = (): Resource => (parsed ??= parseJson(json) as Resource);
  return {
    type,
    resource,
    printable(id) {
      if (id === undefined) return rawJson(json);
      // Staging has removed the source's id.
      const opening = `{"resourceType":"${type}"`;
      if (!staged.startsWith(opening)) return withId(resource(), id);
      return rawJson(`${opening},"id":"${escapeText(id)}"${json.slice(opening.length)}`);
    },
    verifyDigest(hash, target, placeholders) {
      if (digest?.context !== digestOfContext({ hash, target }))
        return openVerifyDigest(hash, target, resource(), placeholders);
      const links = digest.links.map((link) => {
        if (typeof link === 'string') return link;
        const reference = normalizeReference(at(texts, link), basesOf(target));
        return placeholders?.get(reference) ?? reference;
      });
      const { content, extras } = digest;
      return extras ? { content, links, extras } : { content, links };
    },
  };
}

/** Printed JSON holds no line break. */
export function splitBody(body: string): [json: string, index?: string] {
  const end = body.indexOf('\n');
  return end < 0 ? [body] : [body.slice(0, end), body.slice(end + 1)];
}

/** Between staging and writing, a restore may change the key, and the target the URL by which it goes. */
function digestOfContext({ hash, target }: DigestContext): string {
  if (latestContext?.hash !== hash || latestContext.target !== target)
    latestContext = {
      hash,
      target,
      digest: hash(`digest context ${basesOf(target).join(' ')}`).slice(0, 12),
    };
  return latestContext.digest;
}

function escapeText(text: string): string {
  return NEEDS_NO_ESCAPE.test(text) ? text : JSON.stringify(text).slice(1, -1);
}

/** Reads a text as one JSON document, or says why it is not one. A transfer reads more: see sources/files/. */
export function parseText(text: string): Json {
  try {
    return parseJson(text);
  } catch (error) {
    if (text.trim() === '') throw new FerryError('It is empty.');
    if (/^\s*</.test(text)) throw new FerryError('It is XML or HTML. Give the resource as FHIR JSON.');
    if (/^\s*\{.*\}\s*\n\s*\{/.test(text))
      throw new FerryError('It holds one JSON document to a line (NDJSON). Give one resource.');
    const message = `It is not valid JSON: ${messageOf(error)}. Mend it, or export it again as FHIR JSON.`;
    throw Object.assign(new FerryError(message, 'bad-input'), { cause: error });
  }
}
