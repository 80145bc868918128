// The Search field as a list of lines. Whatever is not named in a change stays as it was typed.
import { baseIn } from '$lib/client/connect';
import { normalBase, parseRestReference } from '$lib/fhir/reference';

export type Found<T> = { index: number; line: string; meaning: T };

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function countLines(text: string): number {
  return linesOf(text).filter((line) => line.trim() !== '').length;
}

/** The lines that `parse` understands. Each is passed without the spaces and the slash that a job skips too. */
export function findLines<T>(text: string, parse: (line: string) => T | undefined): Array<Found<T>> {
  return linesOf(text).flatMap((typed, index) => {
    const line = typed.trim().replace(/^\//, '');
    const meaning = parse(line);
    return meaning === undefined ? [] : [{ index, line, meaning }];
  });
}

/** The line at `index`, or else the nearest one above it, or else the first. */
export function pickLine<T>(lines: Array<Found<T>>, index: number): Found<T> | undefined {
  return lines.findLast((line) => line.index <= index) ?? lines[0];
}

export function replaceLine(text: string, index: number, line: string): string {
  return linesOf(text).with(index, line).join('\n');
}

export function removeLines(text: string, unwanted: Array<{ index: number }>): string {
  const indexes = new Set(unwanted.map(({ index }) => index));
  const kept = linesOf(text).filter((_, index) => !indexes.has(index));
  return kept.join('\n');
}

export function appendLines(text: string, lines: string[]): string {
  return lines.length === 0 ? text : [text.trimEnd(), ...lines].filter(Boolean).join('\n');
}

/** Where an edit took place. */
export function firstChangedLine(before: string, after: string): number {
  const old = linesOf(before);
  return linesOf(after).findIndex((line, index) => line !== old[index]);
}

// A full search URL is taken apart into the form's two fields.

type Ends = { source: string; query: string };

export interface Split extends Ends {
  /** How many lines would be read from another server than before. */
  movedLines: number;
}

const TYPE = '[A-Z][a-z][A-Za-z]+';
const OPERATION = '(?:\\$|%24)[\\w-]+';
/** A base may have capitals of its own, as in `/Api/FHIR/R4`, so the surest endings are tried first. */
const ENDINGS = [
  `(?:Patient|Group|Encounter|RelatedPerson|Practitioner|Device)/[^/]+(?:/(?:${TYPE}|${OPERATION}))?`,
  `${TYPE}(?:/_search)?`,
  '(?:\\$|%24)export',
  `${TYPE}/[^/]+`,
].map((ending) => new RegExp(`^(https?://[^/].*)/(${ending})/?$`));

export function splitUrl(text: string): { base: string; line: string } | undefined {
  const [, path = '', parameters = ''] = /^([^?\s]+)(\?.*)?$/.exec(text.trim()) ?? [];
  const [, base, ending] = ENDINGS.map((pattern) => pattern.exec(path)).find(Boolean) ?? [];
  if (!base || !ending || !URL.canParse(base)) return undefined;
  return { base: normalBase(base), line: ending.replace('%24', '$').replace('/_search', '') + parameters };
}

/** The form with the full URLs of its Search field taken apart. Undefined if there are none, or they name two servers. */
export function splitQuery({ source, query }: Ends): Split | undefined {
  const current = baseIn(source);
  const urls = findLines(query, (line) =>
    current && line.startsWith(`${current}/`) ? onBase(line, current) : splitUrl(line),
  );
  const [base, ...others] = new Set(urls.map(({ meaning }) => meaning.base));
  if (base === undefined || others.length > 0) return undefined;
  return {
    source: base === current ? source : base,
    query: urls.reduce((text, { index, meaning }) => replaceLine(text, index, meaning.line), query),
    movedLines: source.trim() === '' || base === current ? 0 : countLines(query) - urls.length,
  };
}

/** The form after `text` was pasted as its source. Undefined unless that is surely more than a base. */
export function splitSource({ source, query }: Ends, text: string): Split | undefined {
  const url = splitUrl(text);
  if (!url || !/[?$]/.test(url.line)) return undefined;
  const isListed = linesOf(query).includes(url.line);
  const isMoved = source.trim() !== '' && baseIn(source) !== url.base;
  return {
    source: url.base,
    query: isListed ? query : appendLines(query, [url.line]),
    movedLines: isMoved ? countLines(query) - Number(isListed) : 0,
  };
}

/** While a URL is being typed, its end is not yet known. */
export function isPaste({ inputType, data }: InputEvent): boolean {
  return inputType.startsWith('insertFrom') || (inputType === 'insertText' && (data?.length ?? 0) > 1);
}

/** A server may have several bases under one, as `/fhir` and `/fhir/tenant`. */
function onBase(url: string, base: string): ReturnType<typeof splitUrl> {
  const line = url.slice(base.length + 1);
  const split = splitUrl(url);
  const isReference = parseRestReference(line) !== undefined;
  return split && (isReference || split.base.length < base.length) ? { base, line } : split;
}
