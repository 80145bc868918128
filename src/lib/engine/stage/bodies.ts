// Staged bodies: how they are read, and the one place that applies a plan's links to them.
import { FerryError, messageOf } from '../../client/errors';
import type { Capabilities } from '../../client/server';
import { parseJson, type Json } from '../../fhir/json';
import { linkKey, rewriteLinks, type Link } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { parseRestReference } from '../../fhir/reference';
import { withId, type Resource } from '../../fhir/resource';
import { openVerifyDigest, type KeyedHash, type OpenVerifyDigest } from '../linkage/digests';
import { CACHED_CHUNKS } from '../plan/batches';
import { at } from '../plan/collections';
import type { BodyPlace } from '../plan/head';
import { RecentlyUsed } from '../plan/recently-used';
import type { Run } from '../run/run';
import { loadBodies } from '../store/staged';

/** Reads staged bodies. A transaction's entries mostly lie in a few chunks, so the recent ones are kept. */
export class Bodies {
  private readonly chunks = new RecentlyUsed<number, Promise<string[]>>(CACHED_CHUNKS);

  constructor(private readonly run: Run) {}

  /** The body as it is stored, for `applyLinks` or `parseBody`. */
  async load({ chunk, slot }: BodyPlace): Promise<string> {
    return at(await this.chunks.get(chunk, () => loadBodies(this.run.store, this.run.job.id, chunk)), slot);
  }

  /** A fresh copy, which the caller may change. */
  async read(place: BodyPlace): Promise<Resource> {
    return parseBody(await this.load(place));
  }
}

/** The resource in a stored body. Use this and not `parseJson`: a body may hold more than the resource. */
export function parseBody(body: string): Resource {
  return parseJson(body) as Resource;
}

/** Reads a text as one JSON document, or says why it is not one. A transfer reads more: see sources/files.ts. */
export function parseText(text: string): Json {
  if (text.trim() === '') throw new FerryError('It is empty.');
  if (/^\s*</.test(text))
    throw new FerryError(
      'It is XML or HTML, and only JSON is read here. The preview of a transfer validates FHIR XML.',
    );
  try {
    return parseJson(text);
  } catch (error) {
    if (/^\s*\{.*\}\s*\n\s*\{/.test(text)) {
      throw new FerryError(
        'It holds one JSON document to a line (NDJSON), and only one is read here. The preview of a transfer validates NDJSON.',
      );
    }
    const message = `It is not valid JSON: ${messageOf(error)}. Mend it, or export it again as FHIR JSON.`;
    throw Object.assign(new FerryError(message, 'bad-input'), { cause: error });
  }
}

/** A staged resource whose links lead to their destinations. */
export interface Rewritten {
  type: string;
  /** May cost a parse, so prefer the others where they will do. */
  resource(): Resource;
  /** For `printJson` alone, with this id if one is given. */
  printable(id?: string): Json;
  /** `placeholders` gives the place of each entry in the transaction. */
  verifyDigest(hash: KeyedHash, target: Capabilities, placeholders?: Map<string, number>): OpenVerifyDigest;
}

/** Points each planned link at the destination of the same index, or takes it out where that is null. */
export function applyLinks(
  definitions: Definitions,
  body: string,
  { name, links }: { name: string; links: Link[] },
  destinations: Array<string | null>,
): Rewritten {
  const byKey = new Map(links.map((link, index) => [linkKey(link), at(destinations, index)]));
  const destinationOf = (link: Link): string | null | undefined => {
    const destination = byKey.get(linkKey(link));
    if (destination === undefined) refuseIfRelative(link, name);
    return destination;
  };
  const resource = parseBody(body);
  rewriteLinks(walk(definitions, resource), destinationOf, links);
  return {
    type: resource.resourceType,
    resource: () => resource,
    printable: (id) => (id === undefined ? resource : withId(resource, id)),
    verifyDigest: (hash, target, placeholders) => openVerifyDigest(hash, target, resource, placeholders),
  };
}

/** A plan from another version of Ferry may lack a link that this one finds. Left as it is, it could name anyone. */
function refuseIfRelative({ kind, text }: Link, name: string): void {
  const reference = parseRestReference(text);
  if (kind !== 'reference' || !reference || reference.base !== undefined) return;
  throw new FerryError(`The plan does not say where ${text} in ${name} leads.`, 'plan-outdated');
}
