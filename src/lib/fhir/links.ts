import { isObject, type Json, type JsonObject } from './json';
import { parseReference } from './reference';
import type { Resource } from './resource';

export type LinkKind = 'reference' | 'url';

export interface Link {
  kind: LinkKind;
  text: string;
  /** It stands in an extension on a primitive, such as `_birthDate`. */
  isOnPrimitive?: boolean;
}

/** Gives a link's new text, null to unlink it, or undefined to leave it. */
export type Rewrite = (link: Link) => string | null | undefined;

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
export function findLinks(resource: Resource): Link[] {
  const links = new Map<string, Link>();
  rewriteLinks(resource, (link) => void links.set(linkKey(link), { ...links.get(linkKey(link)), ...link }));
  return [...links].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, link]) => link);
}

/** Changes `resource` in place. */
export function rewriteLinks(resource: Resource, rewrite: Rewrite): void {
  visit(resource, '', rewrite);
}

function visit(value: Json | undefined, name: string, rewrite: Rewrite): void {
  if (Array.isArray(value)) {
    for (const item of value) visit(item, name, rewrite);
  } else if (isObject(value) && value.resourceType !== 'Bundle') {
    for (const key in value) {
      if (typeof value[key] !== 'object') continue;
      visit(
        value[key],
        key,
        key.startsWith('_') ? (link) => rewrite({ ...link, isOnPrimitive: true }) : rewrite,
      );
    }
    const { reference, url, div } = value;
    if (typeof reference === 'string') {
      // A few elements named `reference` are plain URIs, as in Expression and Immunization.education.
      const isReference =
        (name !== 'education' && Object.keys(value).every((key) => REFERENCE_KEYS.test(key))) ||
        parseReference(reference).form === 'conditional';
      replace(value, 'reference', (isReference ? rewriteReference : rewriteUrl)(reference, rewrite));
    }
    if (typeof url === 'string' && isAttachment(value, name)) replace(value, 'url', rewriteUrl(url, rewrite));
    if (typeof div === 'string') value.div = rewriteNarrative(div, rewrite);
  }
}

function isAttachment(object: JsonObject, name: string): boolean {
  if ('resourceType' in object || name === 'extension' || name === 'modifierExtension') return false;
  return (
    'contentType' in object ||
    /attachment$/i.test(name) ||
    Object.keys(object).every((key) => ATTACHMENT_KEYS.test(key))
  );
}

function rewriteReference(reference: string, rewrite: Rewrite): ReturnType<Rewrite> {
  const text = reference.trim();
  return text.startsWith('#') ? undefined : rewrite({ kind: 'reference', text });
}

function rewriteUrl(url: string, rewrite: Rewrite): ReturnType<Rewrite> {
  if (url.startsWith('data:')) return undefined;
  const [, prefix = '', text = '', suffix = ''] = URL_PARTS.exec(url.trim()) ?? [];
  const { form } = parseReference(text);
  if (form !== 'rest' && form !== 'urn') return undefined;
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

function replace(holder: JsonObject, key: string, text: ReturnType<Rewrite>): void {
  if (text === undefined) return;
  if (text !== null) {
    holder[key] = text;
    return;
  }
  delete holder[key];
  const extensions = Array.isArray(holder.extension) ? holder.extension : [];
  holder.extension = [...extensions, { url: DATA_ABSENT_REASON, valueCode: 'unknown' }];
}
