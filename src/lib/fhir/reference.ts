/** A reference to `Type/id`, on the server at `base` if it is absolute. */
export interface RestReference {
  form: 'rest';
  base?: string;
  type: string;
  id: string;
  /** `Type/id` */
  address: string;
  version?: string;
}

export interface ConditionalReference {
  form: 'conditional';
  base?: string;
  type: string;
  query: string;
}

type OtherReference = { form: 'contained' } | { form: 'urn' } | { form: 'external' } | { form: 'malformed' };

// Ids are wider than the specification's, because real ones are. None may be `..` or an operation's name.
const REST =
  /^(?:(https?:\/\/[^?#]+)\/|\/)?([A-Z][A-Za-z]+)\/(?![$]|\.+(?:\/|$))([^/?#\s]+)(?:\/_history\/([^/?#\s]+))?$/i;
const CONDITIONAL = /^(?:(https?:\/\/[^?#]+)\/|\/)?([A-Z][A-Za-z]+)\?(.+)$/;
const CAPITAL_Z = 0x5a;
const UUID_LENGTH = 36;
const UUID = /^(?:urn:uuid:)?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

let latestBase = { given: '', normal: '' };

export function parseReference(text: string): RestReference | ConditionalReference | OtherReference {
  if (text.startsWith('#')) return { form: 'contained' };
  if (/^urn:(uuid|oid):/i.test(text)) return { form: 'urn' };
  const rest = parseRestReference(text);
  if (rest) return rest;
  const [, base, type, query] = CONDITIONAL.exec(text) ?? [];
  if (type && query) return { form: 'conditional', base: base && normalBase(base), type, query };
  return { form: /^[a-z][a-z\d+.-]*:/i.test(text) ? 'external' : 'malformed' };
}

export function parseRestReference(text: string | undefined): RestReference | undefined {
  const match = REST.exec(text ?? '');
  if (!match) return undefined;
  // A job parses several for each resource, and taking a match apart by its iterator costs more than matching.
  const { 1: base, 2: type = '', 3: id = '', 4: version } = match;
  if (type.charCodeAt(0) > CAPITAL_Z) return undefined;
  return { form: 'rest', base: base && normalBase(base), type, id, address: `${type}/${id}`, version };
}

/** Such as `/fhir/Binary/1`, which on another server of the same path would be another resource. */
export function isRootedBinary(url: string): boolean {
  return /^(\/[^/]+)+\/Binary\/[^/]+(\/_history\/[^/]+)?$/.test(url);
}

/** One spelling for a base URL: a lower-case host, no default port and no slash at the end. */
export function normalBase(base: string): string {
  // Parsing a URL is slow, and a job meets the same base for each resource.
  if (base !== latestBase.given) {
    const normal = (URL.canParse(base) ? new URL(base).href : base).replace(/\/+$/, '');
    latestBase = { given: base, normal };
  }
  return latestBase.normal;
}

export function isUnder(url: string | URL, base: string): boolean {
  const { origin, pathname } = new URL(url);
  return `${origin}${pathname}/`.startsWith(`${base}/`);
}

/** The UUID that an id or a `urn:uuid:` consists of, in lower case. */
export function uuidIn(text: string | undefined): string | undefined {
  const isLongEnough = text !== undefined && text.length >= UUID_LENGTH;
  return isLongEnough && UUID.test(text) ? text.slice(-UUID_LENGTH).toLowerCase() : undefined;
}

/** The part of any fullUrl that stands for an id: the UUID of a `urn:uuid:`, or else what follows the last slash. */
export function idInUrl(url: string): string {
  return parseRestReference(url)?.id ?? url.replace(/^urn:uuid:|^.*\//is, '');
}

/** The type in `Type/id`. */
export function typeIn(address: string): string {
  const slash = address.indexOf('/');
  return slash < 0 ? address : address.slice(0, slash);
}

/** `Type/id` as a path that stays under the base, whatever the id holds. */
export function pathOf(address: string): string {
  return address.split('/').map(encodeURIComponent).join('/');
}
