// How searches are spelled: https://hl7.org/fhir/R4/search.html
import type { Identifier } from './resource';

/** An identifier to look for. Without a system, any system matches. */
export interface IdentifierQuery {
  system?: string;
  value: string;
}

/** Reads a query that asks for one identifier and nothing else: https://hl7.org/fhir/R4/search.html#token */
export function parseIdentifierQuery(query: string): IdentifierQuery | undefined {
  const [first, ...others] = new URLSearchParams(query.replaceAll('+', '%2B'));
  if (first?.[0] !== 'identifier' || others.length > 0) return undefined;
  const [, system, value] = /^(?:((?:\\.|[^\\|,])*)\|)?((?:\\.|[^\\|,])+)$/.exec(first[1]) ?? [];
  const unescape = (text: string): string => text.replace(/\\(.)/g, '$1');
  return value === undefined ? undefined : { system: system && unescape(system), value: unescape(value) };
}

export function hasIdentifier(identifiers: Identifier[], wanted: IdentifierQuery): boolean {
  return identifiers.some(
    ([system, value]) => value === wanted.value && system === (wanted.system ?? system),
  );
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
  return (
    parameters
      .toWellFormed()
      .replace(/%(?![\da-f]{2})|[^\w%&=+,:/@$.~!*'();?-]+/gi, encodeURIComponent)
      // A server would read the sign of a time zone as a space.
      .replace(/(T\d\d:\d\d(?::[\d.]+)?)\+/g, '$1%2B')
  );
}
