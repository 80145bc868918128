import { digestOfContent } from '../../fhir/digest';
import { isObject, printJson, textIn, type Json } from '../../fhir/json';
import { rewriteLinks } from '../../fhir/links';
import type { Definitions } from '../../fhir/model/definitions';
import { walk } from '../../fhir/model/walk';
import type { Resource } from '../../fhir/resource';
import type { KeyedHash } from './keyed-hash';

/**
 * The same for a resource as it was sent and as a server gives it back. HAPI, for one, adds to `meta`, writes
 * or reformats narratives, and respells exponents. It only has to recognise Ferry's own write, so it
 * overlooks what a proof must notice: labels, the words of a narrative and the precision of a number.
 */
export function looseDigestOf(hash: KeyedHash, resource: Resource): string {
  const normalized = JSON.parse(printJson({ ...resource, id: null }), (key, value: Json) => {
    if (key === 'meta') return undefined;
    const div = key === 'text' && isObject(value) ? textIn(value.div) : undefined;
    return div === undefined ? value : linksIn(div);
  }) as Json;
  return hash(digestOfContent(normalized));
}

/** The same wherever its links point, and whether or not they have been taken out. */
export function outlineOf(hash: KeyedHash, definitions: Definitions, resource: Resource): string {
  const unlinked = structuredClone(resource);
  rewriteLinks(walk(definitions, unlinked), () => null);
  return looseDigestOf(hash, unlinked);
}

/** They are all that tells a cycle's first copy from its last, where only the narrative closes it. */
function linksIn(xhtml: string): string[] | undefined {
  const links = [...xhtml.matchAll(/\s(?:href|src)\s*=\s*["']([^"']*)/g)].map(([, url = '']) => url);
  return links.length > 0 ? links : undefined;
}
