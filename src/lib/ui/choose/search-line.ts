// A search as the builder sees it: https://hl7.org/fhir/R4/search.html
import { encodeParameters } from '$lib/fhir/search';

export type Search = { type: string; parameters: Parameter[] };

/** The start of a `_has` key: resources of `type` that refer to the match through `link`. */
export type Referrer = { type: string; link: string };

export type IncludeKind = '_include' | '_revinclude';

export const COMPARATORS: Record<string, string> = {
  eq: 'equals (eq)',
  ne: 'is not',
  gt: 'is more than',
  ge: 'is at least',
  lt: 'is less than',
  le: 'is at most',
  sa: 'starts after',
  eb: 'ends before',
  ap: 'is about',
};

export function parseSearch(line: string): Search | undefined {
  const [, type, parameters = ''] = /^([A-Z][A-Za-z]+)(?:\?(.*))?$/.exec(line) ?? [];
  return type === undefined ? undefined : { type, parameters: parseParameters(parameters) };
}

export function printSearch({ type, parameters }: Search): string {
  return withParameters(type, parameters);
}

export function includeKindOf(key: string): IncludeKind | undefined {
  return (['_include', '_revinclude'] as const).find((kind) => key.split(':')[0] === kind);
}

export function splitReferrer(key: string): { referrer?: Referrer; rest: string } {
  const [, type = '', link = '', rest] = /^_has:([^:]*):([^:]*):(.*)$/.exec(key) ?? [];
  return rest === undefined ? { rest: key } : { referrer: { type, link }, rest };
}

export function joinReferrer(referrer: Referrer | undefined, rest: string): string {
  return referrer ? `_has:${referrer.type}:${referrer.link}:${rest}` : rest;
}

/** A chain, such as `subject:Patient.name`, is all name. */
export function splitModifier(key: string): { name: string; modifier: string } {
  const [, name = key, modifier = ''] = /^([^:.]+):([^:.]+)$/.exec(key) ?? [];
  return { name, modifier };
}

export function joinModifier(name: string, modifier: string): string {
  return modifier === '' ? name : `${name}:${modifier}`;
}

export function splitComparator(value: string): { comparator: string; value: string } {
  const comparator = Object.keys(COMPARATORS).find((prefix) => value.startsWith(prefix)) ?? '';
  return { comparator, value: value.slice(comparator.length) };
}

// The parameters of a line, read as the server will read them.

export interface Parameter {
  key: string;
  value: string;
  /** As it stands in the line. Only an edit of this very parameter changes it. */
  text: string;
}

export function parseParameters(text: string): Parameter[] {
  return (text.match(/[^&]+/g) ?? []).map((pair) => {
    // Without the ampersand, a question mark at the start would be dropped.
    const [[key, value] = ['', '']] = new URLSearchParams(`&${encodeParameters(pair)}`);
    return { key, value, text: pair };
  });
}

export function parameter(key: string, value: string): Parameter {
  return { key, value, text: `${escape(key).replaceAll('=', '%3D')}=${escape(value)}` };
}

export function withParameters(path: string, parameters: Parameter[]): string {
  return parameters.length === 0 ? path : `${path}?${parameters.map(({ text }) => text).join('&')}`;
}

/** Only what would be misread, so that the line stays legible. The job escapes the rest. */
function escape(text: string): string {
  return text.replace(/[%&#+\s]/g, encodeURIComponent);
}
