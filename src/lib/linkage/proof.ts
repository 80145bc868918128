import type { Capabilities } from '../client/server';
import { essenceOf } from '../fhir/essence';
import { printJson } from '../fhir/json';
import type { Resource } from '../fhir/resource';
import type { KeyedHash } from './keyed-hash';

/** Keyed digests by which a copy can be compared with what was sent, once the content is gone from the browser. */
export interface Proof {
  /** Of all but where its references lead. */
  content: string;
  links: string;
  /** Of each label and generated narrative. */
  extras?: string[];
}

/** A proof whose links may still be places in a transaction. */
export type OpenProof = Omit<Proof, 'links'> & { links: Array<string | number> };

export type Mismatch = 'content' | 'links' | 'extras';

export function basesOf({ base, ownBase }: Capabilities): string[] {
  return ownBase === undefined ? [base] : [base, ownBase];
}

/** `placeholders` gives the place of each entry in the transaction. */
export function openProof(
  hash: KeyedHash,
  target: Capabilities,
  resource: Resource,
  placeholders?: ReadonlyMap<string, number>,
): OpenProof {
  const links: OpenProof['links'] = [];
  const essence = essenceOf(resource, {
    bases: basesOf(target),
    placeholders,
    onLink: (text) => links.push(placeholders?.get(text) ?? text),
  });
  const content = hash(printJson(essence.content)).slice(0, 32);
  // With the content mixed in, equal labels do not show as equal digests.
  const extras = essence.extras.map(({ path, text }) => hash(`${content} ${path} ${text}`).slice(0, 12));
  return { content, links, ...(extras.length > 0 && { extras }) };
}

export function closeProof(
  hash: KeyedHash,
  { links, ...rest }: OpenProof,
  referenceAt: (place: number) => string | null = () => null,
): Proof {
  const references = links.map((link) => (typeof link === 'number' ? referenceAt(link) : link));
  return { ...rest, links: links.length === 0 ? '' : hash(JSON.stringify(references)).slice(0, 32) };
}

export function proofOf(hash: KeyedHash, target: Capabilities, resource: Resource): Proof {
  return closeProof(hash, openProof(hash, target, resource));
}

/** Undefined for a true copy. */
export function mismatchOf(sent: Proof, held: Proof): Mismatch | undefined {
  if (sent.content !== held.content) return 'content';
  if (sent.links !== held.links) return 'links';
  const extras = new Set(held.extras);
  return sent.extras?.some((extra) => !extras.has(extra)) ? 'extras' : undefined;
}
