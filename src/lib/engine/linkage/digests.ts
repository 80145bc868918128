// Keyed digests, which tell "the same content" once the content is no longer stored (see fhir/content.ts):
//   Is the target's copy all that was sent?        the verify digest, of normalize's result
//   Is this resource Ferry's own write?            the loose digest, which overlooks more
//   Is it that write, wherever its links lead?     the unlinked digest, a loose digest without links
// Jobs and linkage hold these digests, and targets hold the derived ids, so none of them may ever change.
import type { Capabilities } from '../../client/server';
import { normalize } from '../../fhir/content';
import { digestOfContent, Utf8Buffer } from '../../fhir/digest';
import { isObject, printJson, textIn, type Json } from '../../fhir/json';
import { rewriteLinks } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { sha256 } from '../../fhir/sha256';

/** HMAC-SHA-256 in hexadecimal. */
export type KeyedHash = (text: string) => string;

export function newLinkageKey(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(32));
}

export function keyedHash(key: Uint8Array): KeyedHash {
  const [hash, buffer] = [sha256.keyed(key), new Utf8Buffer()];
  return (text) => hash(buffer.add(text).take());
}

/** A UUID of version 8, the one for custom contents (RFC 9562), from the hash that linkage keeps. */
export function deriveId(hash: KeyedHash, identity: string): string {
  const hex = hash(identity);
  const variant = (8 + (parseInt(hex.charAt(16), 16) & 3)).toString(16);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** The id in `Type/id`, if it is a derived one. */
export function derivedIdIn(reference: string): string | undefined {
  return /\/([\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12})$/.exec(reference)?.[1];
}

/** Keyed digests by which a copy can be compared with what was sent. */
export interface VerifyDigest {
  /** Of all but where its references lead. */
  content: string;
  links: string;
  /** Of each label and generated narrative. */
  extras?: string[];
}

/** A verify digest whose links may still be places in a transaction. */
export type OpenVerifyDigest = Omit<VerifyDigest, 'links'> & { links: Array<string | number> };

export type Mismatch = 'content' | 'links' | 'extras';

export function basesOf({ base, ownBase }: Capabilities): string[] {
  return ownBase === undefined ? [base] : [base, ownBase];
}

/** `placeholders` gives the place of each entry in the transaction. */
export function openVerifyDigest(
  hash: KeyedHash,
  target: Capabilities,
  resource: Resource,
  placeholders?: ReadonlyMap<string, number>,
): OpenVerifyDigest {
  const links: OpenVerifyDigest['links'] = [];
  const onLink = (text: string): number => links.push(placeholders?.get(text) ?? text);
  const normalized = normalize(resource, { bases: basesOf(target), placeholders, onLink });
  const content = hash(printJson(normalized.content)).slice(0, 32);
  // With the content mixed in, equal labels do not show as equal digests.
  const extras = normalized.extras.map((extra) => digestOfExtra(hash, content, extra));
  return extras.length > 0 ? { content, links, extras } : { content, links };
}

function digestOfExtra(hash: KeyedHash, content: string, extra: { path: string; text: string }): string {
  return hash(`${content} ${extra.path} ${extra.text}`).slice(0, 12);
}

/** Whether the labels of this resource are among those that were sent. */
export function hasSentLabels(hash: KeyedHash, sent: VerifyDigest, resource: Resource): boolean {
  const { extras } = normalize(resource, { bases: [] });
  return extras.every((extra) => sent.extras?.includes(digestOfExtra(hash, sent.content, extra)));
}

export function closeVerifyDigest(
  hash: KeyedHash,
  { content, links, extras }: OpenVerifyDigest,
  referenceAt: (place: number) => string | null = () => null,
): VerifyDigest {
  const references = links.map((link) => (typeof link === 'number' ? referenceAt(link) : link));
  const closed = links.length === 0 ? '' : hash(JSON.stringify(references)).slice(0, 32);
  return extras ? { content, extras, links: closed } : { content, links: closed };
}

export function verifyDigestOf(hash: KeyedHash, target: Capabilities, resource: Resource): VerifyDigest {
  return closeVerifyDigest(hash, openVerifyDigest(hash, target, resource));
}

/** Which part of a copy differs from what was sent, if any. A server may add labels and a narrative, so those go unnoticed. */
export function mismatchOf(sent: VerifyDigest, held: VerifyDigest): Mismatch | undefined {
  if (sent.content !== held.content) return 'content';
  if (sent.links !== held.links) return 'links';
  const extras = new Set(held.extras);
  return sent.extras?.some((extra) => !extras.has(extra)) ? 'extras' : undefined;
}

/**
 * The same for a resource as it was sent and as a server gives it back. HAPI, for one, adds to `meta`, writes
 * or reformats narratives, and respells exponents. This digest only has to recognise Ferry's own write, so it
 * overlooks what a verify digest must notice: labels, the words of a narrative and the precision of a number.
 */
export function looseDigestOf(hash: KeyedHash, resource: Resource): string {
  const normalized = JSON.parse(printJson({ ...resource, id: null }), (key, value: Json) => {
    if (key === 'meta') return undefined;
    const div = key === 'text' && isObject(value) ? textIn(value.div) : undefined;
    return div === undefined ? value : linksIn(div);
  }) as Json;
  return hash(digestOfContent(normalized));
}

/** A loose digest that is the same wherever the resource's links point, and whether or not they have been taken out. */
export function unlinkedDigestOf(hash: KeyedHash, definitions: Definitions, resource: Resource): string {
  const unlinked = structuredClone(resource);
  rewriteLinks(walk(definitions, unlinked), () => null);
  return looseDigestOf(hash, unlinked);
}

/** A narrative's links are all that tells a cycle's first copy from its last, where only the narrative closes it. */
function linksIn(xhtml: string): string[] | undefined {
  const links = [...xhtml.matchAll(/\s(?:href|src)\s*=\s*["']([^"']*)/g)].map(([, url = '']) => url);
  return links.length > 0 ? links : undefined;
}
