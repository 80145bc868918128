import type { Capabilities } from '../../client/server';
import { normalize } from '../../fhir/essence';
import { printJson } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import type { KeyedHash } from './keyed-hash';

/** Keyed digests by which a copy can be compared with what was sent, once the content is gone from the browser. */
export interface VerifyDigest {
  /** Of all but where its references lead. */
  content: string;
  links: string;
  /** Of each label and generated narrative. */
  extras?: string[];
}

/** A proof whose links may still be places in a transaction. */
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
  const normalized = normalize(resource, {
    bases: basesOf(target),
    placeholders,
    onLink: (text) => links.push(placeholders?.get(text) ?? text),
  });
  const content = hash(printJson(normalized.content)).slice(0, 32);
  // With the content mixed in, equal labels do not show as equal digests.
  const extras = normalized.extras.map(({ path, text }) => hash(`${content} ${path} ${text}`).slice(0, 12));
  return { content, links, ...(extras.length > 0 && { extras }) };
}

export function closeVerifyDigest(
  hash: KeyedHash,
  { links, ...rest }: OpenVerifyDigest,
  referenceAt: (place: number) => string | null = () => null,
): VerifyDigest {
  const references = links.map((link) => (typeof link === 'number' ? referenceAt(link) : link));
  return { ...rest, links: links.length === 0 ? '' : hash(JSON.stringify(references)).slice(0, 32) };
}

export function verifyDigestOf(hash: KeyedHash, target: Capabilities, resource: Resource): VerifyDigest {
  return closeVerifyDigest(hash, openVerifyDigest(hash, target, resource));
}

/** Undefined for a true copy. */
export function mismatchOf(sent: VerifyDigest, held: VerifyDigest): Mismatch | undefined {
  if (sent.content !== held.content) return 'content';
  if (sent.links !== held.links) return 'links';
  const extras = new Set(held.extras);
  return sent.extras?.some((extra) => !extras.has(extra)) ? 'extras' : undefined;
}
