import type { KeyedHash } from './keyed-hash';

/** A UUID of version 8, the one for custom contents (RFC 9562), from the hash that linkage keeps. */
export function deriveId(hash: KeyedHash, identity: string): string {
  const hex = hash(identity);
  const variant = (8 + (parseInt(hex.charAt(16), 16) & 3)).toString(16);
  return [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `8${hex.slice(13, 16)}`,
    variant + hex.slice(17, 20),
    hex.slice(20, 32),
  ].join('-');
}

/** The id in `Type/id`, if it is a derived one. */
export function derivedIdIn(reference: string): string | undefined {
  return /\/([\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12})$/.exec(reference)?.[1];
}
