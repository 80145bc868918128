// Finds and rewrites all by which a resource may point at another: references, attachment URLs, links in narratives,
// and URIs. A server does the same to placeholders in a transaction: https://hl7.org/fhir/R4/http.html#trules
import { objectIn, spellingOf, type Json, type JsonObject } from './json';
import { markedAbsent, maskReferences } from './masking';
import type { Place } from './model/definitions';
import { isRootedBinary, parseReference, parseRestReference } from './reference';

/** A `url` is an attachment's or a narrative's. A `uri` is any other uri, url or canonical, which may be a mere name. */
export type LinkKind = 'reference' | 'url' | 'uri';

export interface Link {
  kind: LinkKind;
  text: string;
  /** The link stands in an extension on a primitive, such as `_birthDate`. */
  isOnPrimitive?: boolean;
  /** The link leads to what is left out, so the words that describe its end go with it. */
  isMasked?: boolean;
}

/** A link's new text, null to unlink it, or undefined to leave it. */
type Rewritten = string | null | undefined;
export type Rewrite = (link: Link) => Rewritten;

// Where the model does not know an element, its keys are all there is to go by.
const REFERENCE_KEYS = /^(_?(reference|display|type)|identifier|id|extension|fhir_comments)$/;
const ATTACHMENT_KEYS =
  /^(_?(url|contentType|language|data|size|hash|title|creation|height|width|frames|duration|pages)|id|extension)$/;
/** Leading dots, what may name a resource, and an operation, query or fragment. */
const URL_PARTS = /^((?:\.\.?\/)*)(.*?)((?:[?#]|\/\$).*)?$/s;
/** What may name a resource, and a canonical's version or a fragment. */
const URI_PARTS = /^(.*?)([|#].*)?$/s;
const URI_TYPES = new Set(['uri', 'url', 'canonical']);
const TAG = /<[A-Za-z](?:"[^"<]*"|'[^'<]*'|[^'"<>])*>/g;
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*("[^"]*"|'[^']*')/g;

export function linkKey({ kind, text }: Link): string {
  return `${kind} ${text}`;
}

/** Many servers replace no placeholder in a URL, and HAPI stores one on a primitive as it was sent. */
export function needsFinalId({ kind, isOnPrimitive }: Link): boolean {
  return kind !== 'reference' || isOnPrimitive === true;
}

/** Each distinct link once, in an order that does not depend on the order of the keys. */
export function findLinks(places: Place[]): Link[] {
  const found: Link[] = [];
  rewriteLinks(places, (link) => void found.push(link));
  return distinctLinks(found);
}

export function distinctLinks(found: Link[]): Link[] {
  if (found.length < 2) return found;
  const links = new Map<string, Link>();
  for (const link of found) if (!links.get(linkKey(link))?.isOnPrimitive) links.set(linkKey(link), link);
  return [...links.keys()].sort().map((key) => links.get(key) as Link);
}

/** Undoes a `rewriteLinks` that took nothing out. Gives each changed text, as it was and as it had become. */
export function restoreLinks(places: Place[]): Array<[before: string, after: string]> {
  const changes: Array<[string, string]> = [];
  for (const place of places) {
    const { value, parent, key, index } = place;
    if (typeof value !== 'string' || key === undefined) continue;
    const holder = objectIn(parent?.value);
    const now = index === undefined ? holder[key] : (holder[key] as Json[])[index];
    if (now === value) continue;
    changes.push([value, now as string]);
    setValue(place, value);
  }
  return changes;
}

/** The absolute URLs that `findLinks` passes over: of attachments, in narratives, and others that locate something. */
export function findOutsideUrls(places: Place[], bases: string[]): string[] {
  const urls = new Set<string>();
  const addUnlessLink = (url: string): undefined => {
    if (/^https?:\/\//i.test(url) && rewriteUrl(url, () => null) === undefined) urls.add(url);
  };
  for (const place of places) {
    const { value, parent, bundle } = place;
    if (typeof value !== 'string' || !parent || bundle || !value.includes('://')) continue;
    const rewriter = rewriterFor(place, parent);
    if (rewriter === rewriteUrl) addUnlessLink(value);
    else if (rewriter === rewriteNarrative) rewriteAttributes(value, addUnlessLink);
    else if (rewriter === rewriteUri && isLocator(place.type, value, bases)) urls.add(value);
  }
  return [...urls];
}

/** A url says where something is. A uri or a canonical is mostly a name, such as those that HL7 gives. */
function isLocator(type: string | undefined, uri: string, bases: string[]): boolean {
  if (type === 'url' || bases.some((base) => uri[base.length] === '/' && uri.startsWith(base))) return true;
  if (type === 'canonical' || /^https?:\/\/(\w+\.)?hl7\.org\//.test(uri)) return false;
  return parseRestReference(uri) !== undefined;
}

/** Changes the resource that `places` were walked from. `planned` says which links are masked. */
export function rewriteLinks(places: Place[], rewrite: Rewrite, planned: Link[] = []): void {
  const onPrimitive: Rewrite = (link) => rewrite({ ...link, isOnPrimitive: true });
  const masked = planned.filter(({ isMasked }) => isMasked);
  if (masked.length > 0) maskReferences(places, { links: new Set(masked.map(({ text }) => text)) });
  for (const place of places) {
    const { value, parent, bundle } = place;
    if (typeof value !== 'string' || !parent || bundle) continue;
    const rewriter = rewriterFor(place, parent);
    if (!rewriter || spellingOf(value) !== undefined) continue;
    const text = rewriter(value, isOnPrimitive(parent) ? onPrimitive : rewrite);
    if (text === undefined) continue;
    if (text !== null || place.type === 'Reference') setValue(place, text ?? markedAbsent({}));
    else if (rewriter === rewriteUri) emptyPrimitive(place);
    else delete markedAbsent(objectIn(parent.value))[place.key ?? ''];
  }
}

function rewriterFor({ key, type, index }: Place, parent: Place): typeof rewriteUrl | undefined {
  if (type === 'Reference') return rewriteBareReference;
  if (key === 'reference' && parent.type === 'Reference') return rewriteReference;
  if (key === 'url' && parent.type === 'Attachment') return rewriteUrl;
  const isUri = type === undefined ? /^value(Uri|Url|Canonical)$/.test(key ?? '') : URI_TYPES.has(type);
  if (key !== 'reference' && isUri) return isName(key, parent) ? undefined : rewriteUri;
  if (index !== undefined) return undefined;
  if (key === 'div') return rewriteNarrative;
  if (key === 'url') return type === undefined && looksLikeAttachment(parent) ? rewriteUrl : undefined;
  if (key !== 'reference') return undefined;
  // A few elements of that name are URIs, as in Expression. Text where an object is due may be another release's Reference.
  const isPrimitive = type !== undefined && /^[a-z]/.test(type);
  return !isPrimitive && looksLikeReference(objectIn(parent.value)) ? rewriteReference : rewriteUrl;
}

/** Systems, extensions and definitions are named by URIs that lead nowhere, and `meta.source` tells of the past. */
function isName(key: string | undefined, parent: Place): boolean {
  if (key === 'url') return parent.isResource || parent.type === 'Extension';
  return key === 'system' || (key === 'source' && parent.type === 'Meta');
}

function isOnPrimitive({ key, parent }: Place): boolean {
  return parent !== undefined && (key?.startsWith('_') || isOnPrimitive(parent));
}

function looksLikeReference(object: JsonObject): boolean {
  if (Object.keys(object).every((key) => REFERENCE_KEYS.test(key))) return true;
  return parseReference(String(object.reference)).form === 'conditional';
}

function looksLikeAttachment({ value, key = '' }: Place): boolean {
  const object = objectIn(value);
  if ('resourceType' in object || key === 'extension' || key === 'modifierExtension') return false;
  if ('contentType' in object || /attachment$/i.test(key)) return true;
  return Object.keys(object).every((own) => ATTACHMENT_KEYS.test(own));
}

function rewriteReference(reference: string, rewrite: Rewrite): Rewritten {
  const text = reference.trim();
  return text.startsWith('#') ? undefined : rewrite({ kind: 'reference', text });
}

/** Hand-written files often have `"subject": "Patient/1"`. Text that is no reference is only invalid. */
function rewriteBareReference(text: string, rewrite: Rewrite): Rewritten {
  const isReference = ['rest', 'urn', 'conditional'].includes(parseReference(text.trim()).form);
  return isReference ? rewriteReference(text, rewrite) : undefined;
}

function rewriteUrl(url: string, rewrite: Rewrite): Rewritten {
  if (url.startsWith('data:')) return undefined;
  const [, prefix = '', text = '', suffix = ''] = URL_PARTS.exec(url.trim()) ?? [];
  const { form } = parseReference(text);
  if (form !== 'rest' && form !== 'urn' && !isRootedBinary(text)) return undefined;
  const rewritten = rewrite({ kind: 'url', text });
  return rewritten && prefix + rewritten + suffix;
}

/** An absolute canonical means the same on every server, so only a placeholder or a relative id is a link. */
function rewriteUri(uri: string, rewrite: Rewrite): Rewritten {
  if (uri.startsWith('http')) return undefined;
  const [, text = '', suffix = ''] = URI_PARTS.exec(uri.trim()) ?? [];
  const reference = parseReference(text);
  if (reference.form !== 'urn' && (reference.form !== 'rest' || reference.base)) return undefined;
  const rewritten = rewrite({ kind: 'uri', text });
  return rewritten && rewritten + suffix;
}

function rewriteNarrative(xhtml: string, rewrite: Rewrite): string {
  return rewriteAttributes(xhtml, (url) => rewriteUrl(url, rewrite));
}

function rewriteAttributes(xhtml: string, change: (url: string) => Rewritten): string {
  if (!xhtml.includes('href') && !xhtml.includes('src')) return xhtml;
  return xhtml.replace(TAG, (tag) =>
    tag.replace(ATTRIBUTE, (attribute, name: string, quoted: string) => {
      const url = name === 'href' || name === 'src' ? change(quoted.slice(1, -1)) : undefined;
      if (url === undefined) return attribute;
      const quote = quoted.charAt(0);
      return url === null ? '' : attribute.slice(0, -quoted.length) + quote + url + quote;
    }),
  );
}

/** Takes out a primitive's value, and marks it absent in its `_` twin: https://hl7.org/fhir/R4/json.html#primitive */
function emptyPrimitive({ parent, key = '', index }: Place): void {
  const holder = objectIn(parent?.value);
  const [values, extras] = [holder[key], holder[`_${key}`]];
  if (index === undefined || !Array.isArray(values)) {
    delete holder[key];
    holder[`_${key}`] = markedAbsent(objectIn(extras));
    return;
  }
  values[index] = null;
  holder[`_${key}`] = values.map((_, item) => {
    const extra = Array.isArray(extras) ? extras[item] : undefined;
    return item === index ? markedAbsent(objectIn(extra)) : (extra ?? null);
  });
}

/** Changes the resource that `place` was walked from. */
export function setValue({ parent, key = '', index }: Place, value: Json): void {
  const holder = objectIn(parent?.value);
  const list = holder[key];
  if (index !== undefined && Array.isArray(list)) list[index] = value;
  else holder[key] = value;
}
