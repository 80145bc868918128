import { objectIn, spellingOf, type JsonObject } from './json';
import type { Place } from './model/walk';
import { isRootedBinary, parseReference } from './reference';

export type LinkKind = 'reference' | 'url';

export interface Link {
  kind: LinkKind;
  text: string;
  /** It stands in an extension on a primitive, such as `_birthDate`. */
  isOnPrimitive?: boolean;
}

/** Gives a link's new text, null to unlink it, or undefined to leave it. */
export type Rewrite = (link: Link) => string | null | undefined;

// Where the model does not know an element, its keys are all there is to go by.
const REFERENCE_KEYS = /^(_?(reference|display|type)|identifier|id|extension|fhir_comments)$/;
const ATTACHMENT_KEYS =
  /^(_?(url|contentType|language|data|size|hash|title|creation|height|width|frames|duration|pages)|id|extension)$/;
/** Leading dots, what may name a resource, and an operation, query or fragment. */
const URL_PARTS = /^((?:\.\.?\/)*)(.*?)((?:[?#]|\/\$).*)?$/s;
const TAG = /<[A-Za-z](?:"[^"<]*"|'[^'<]*'|[^'"<>])*>/g;
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*("[^"]*"|'[^']*')/g;
const DATA_ABSENT_REASON = 'http://hl7.org/fhir/StructureDefinition/data-absent-reason';

export function linkKey({ kind, text }: Link): string {
  return `${kind} ${text}`;
}

/** Many servers replace no placeholder in a URL, and HAPI stores one on a primitive as it was sent. */
export function needsFinalId({ kind, isOnPrimitive }: Link): boolean {
  return kind === 'url' || isOnPrimitive === true;
}

/** Each distinct link once, in an order that does not depend on the order of the keys. */
export function findLinks(places: Place[]): Link[] {
  const links = new Map<string, Link>();
  rewriteLinks(places, (link) => {
    const key = linkKey(link);
    if (!links.get(key)?.isOnPrimitive) links.set(key, link);
    return undefined;
  });
  return [...links.keys()].sort().map((key) => links.get(key) as Link);
}

/** Changes the resource that `places` were walked from. */
export function rewriteLinks(places: Place[], rewrite: Rewrite): void {
  for (const place of places) {
    const { value, parent, bundle } = place;
    if (typeof value !== 'string' || !parent || bundle) continue;
    const rewriter = rewriterFor(place, parent);
    if (!rewriter || spellingOf(value) !== undefined) continue;
    replace(
      place,
      rewriter(value, isOnPrimitive(parent) ? (link) => rewrite({ ...link, isOnPrimitive: true }) : rewrite),
    );
  }
}

function rewriterFor({ key, type, index }: Place, parent: Place): typeof rewriteUrl | undefined {
  if (type === 'Reference') return rewriteBareReference;
  if (key === 'reference' && parent.type === 'Reference') return rewriteReference;
  if (key === 'url' && parent.type === 'Attachment') return rewriteUrl;
  if (index !== undefined) return undefined;
  if (key === 'div') return rewriteNarrative;
  if (key === 'url') return type === undefined && looksLikeAttachment(parent) ? rewriteUrl : undefined;
  if (key !== 'reference') return undefined;
  // A few elements of that name are URIs, as in Expression. Text where an object is due may be another release's Reference.
  const isPrimitive = type !== undefined && /^[a-z]/.test(type);
  return !isPrimitive && looksLikeReference(objectIn(parent.value)) ? rewriteReference : rewriteUrl;
}

function isOnPrimitive({ key, parent }: Place): boolean {
  return parent !== undefined && (key?.startsWith('_') || isOnPrimitive(parent));
}

function looksLikeReference(object: JsonObject): boolean {
  return (
    Object.keys(object).every((key) => REFERENCE_KEYS.test(key)) ||
    parseReference(String(object.reference)).form === 'conditional'
  );
}

function looksLikeAttachment({ value, key = '' }: Place): boolean {
  const object = objectIn(value);
  if ('resourceType' in object || key === 'extension' || key === 'modifierExtension') return false;
  return (
    'contentType' in object ||
    /attachment$/i.test(key) ||
    Object.keys(object).every((own) => ATTACHMENT_KEYS.test(own))
  );
}

function rewriteReference(reference: string, rewrite: Rewrite): ReturnType<Rewrite> {
  const text = reference.trim();
  return text.startsWith('#') ? undefined : rewrite({ kind: 'reference', text });
}

/** Hand-written files often have `"subject": "Patient/1"`. Text that is no reference is only invalid. */
function rewriteBareReference(text: string, rewrite: Rewrite): ReturnType<Rewrite> {
  const { form } = parseReference(text.trim());
  return form === 'rest' || form === 'urn' || form === 'conditional'
    ? rewriteReference(text, rewrite)
    : undefined;
}

function rewriteUrl(url: string, rewrite: Rewrite): ReturnType<Rewrite> {
  if (url.startsWith('data:')) return undefined;
  const [, prefix = '', text = '', suffix = ''] = URL_PARTS.exec(url.trim()) ?? [];
  const { form } = parseReference(text);
  if (form !== 'rest' && form !== 'urn' && !isRootedBinary(text)) return undefined;
  const rewritten = rewrite({ kind: 'url', text });
  return rewritten && prefix + rewritten + suffix;
}

function rewriteNarrative(xhtml: string, rewrite: Rewrite): string {
  if (!xhtml.includes('href') && !xhtml.includes('src')) return xhtml;
  return xhtml.replace(TAG, (tag) =>
    tag.replace(ATTRIBUTE, (attribute, name: string, quoted: string) => {
      const url = name === 'href' || name === 'src' ? rewriteUrl(quoted.slice(1, -1), rewrite) : undefined;
      if (url === undefined) return attribute;
      const quote = quoted.charAt(0);
      return url === null ? '' : attribute.slice(0, -quoted.length) + quote + url + quote;
    }),
  );
}

function replace({ parent, key = '', index, type }: Place, text: ReturnType<Rewrite>): void {
  if (text === undefined) return;
  const holder = objectIn(parent?.value);
  const absent = { url: DATA_ABSENT_REASON, valueCode: 'unknown' };
  if (text === null && type !== 'Reference') {
    delete holder[key];
    holder.extension = [...(Array.isArray(holder.extension) ? holder.extension : []), absent];
    return;
  }
  const [list, value] = [holder[key], text ?? { extension: [absent] }];
  if (index !== undefined && Array.isArray(list)) list[index] = value;
  else holder[key] = value;
}
