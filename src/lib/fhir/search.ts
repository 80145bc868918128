// How searches are spelled: https://hl7.org/fhir/R4/search.html
import type { Identifier } from './resource';

/** An identifier to look for. Without a system, any system matches. */
export interface IdentifierQuery {
  system?: string;
  value: string;
}

/** A search as a condition. A resource meets it if it meets one value of every parameter. */
export interface Criteria {
  identifiers: IdentifierQuery[][];
  others: Array<[name: string, values: string[]]>;
}

/** A query's parameters as a server reads them once Ferry has sent them, so a `+` is a space but for a time zone's. */
export function parseParameters(query: string): URLSearchParams {
  return new URLSearchParams(encodeParameters(query));
}

/** The query, and then the query as meant by someone who did not escape a `+`. */
export function readingsOf(query: string): string[] {
  return query.includes('+') ? [query, query.replaceAll('+', '%2B')] : [query];
}

export function parseCriteria(query: string): Criteria {
  const criteria: Criteria = { identifiers: [], others: [] };
  for (const [name, list] of parseParameters(query)) {
    const values: string[] = list.match(/(?:\\.?|[^\\,])+/gs) ?? [];
    const tokens = name === 'identifier' ? values.flatMap(parseToken) : [];
    if (tokens.length > 0 && tokens.length === values.length) criteria.identifiers.push(tokens);
    else criteria.others.push([name, values]);
  }
  return criteria;
}

/** https://hl7.org/fhir/R4/search.html#token */
function parseToken(text: string): IdentifierQuery[] {
  const [, system, value] = /^(?:((?:\\.|[^\\|])*)\|)?((?:\\.|[^\\|])+)$/.exec(text) ?? [];
  if (value === undefined) return [];
  return [{ system: system && unescapeSearchValue(system), value: unescapeSearchValue(value) }];
}

export function unescapeSearchValue(text: string): string {
  return text.replace(/\\(.)/g, '$1');
}

/** The identifiers that a query asks for, if it asks for nothing else. */
export function identifiersAskedFor(query: string): Criteria['identifiers'] | undefined {
  const { identifiers, others } = parseCriteria(query);
  return identifiers.length > 0 && others.length === 0 ? identifiers : undefined;
}

/** Reads a query that asks for one identifier and nothing else. */
export function parseIdentifierQuery(query: string): IdentifierQuery | undefined {
  const [only, other] = identifiersAskedFor(query)?.flat() ?? [];
  return other ? undefined : only;
}

export function hasIdentifiers(identifiers: Identifier[], wanted: Criteria['identifiers']): boolean {
  return wanted.every((any) => any.some((one) => hasIdentifier(identifiers, one)));
}

export function printIdentifiers(any: IdentifierQuery[]): string {
  const print = ({ system, value }: IdentifierQuery): string =>
    [...(system === undefined ? [] : [system]), value].map(escapeSearchValue).join('%7C');
  return `identifier=${any.map(print).join()}`;
}

export function hasIdentifier(own: Identifier[], wanted: IdentifierQuery): boolean {
  return own.some(([system, value]) => value === wanted.value && system === (wanted.system ?? system));
}

/** https://hl7.org/fhir/R4/search.html#escaping */
export function escapeSearchValue(value: string): string {
  return encodeURIComponent(value.replace(/[\\|,$]/g, '\\$&'));
}

/** The search for a patient's whole record. */
export function recordLine(patient: string): string {
  return `Patient/${patient}/$everything`;
}

/** Escapes what a URL cannot hold, and keeps what the user has escaped already. */
export function encodeParameters(parameters: string): string {
  const encoded = parameters
    .toWellFormed()
    .replace(/%(?![\da-f]{2})|[^\w%&=+,:/@$.~!*'();?-]+/gi, encodeURIComponent);
  // A server would read the sign of a time zone as a space.
  return encoded.replace(/(T\d\d:\d\d(?::[\d.]+)?)\+/g, '$1%2B');
}
