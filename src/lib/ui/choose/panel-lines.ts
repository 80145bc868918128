// The lines that the panels read and write: whole records, whole types and exports.
import type { Capabilities } from '$lib/client/server';
import { isInstant } from '$lib/fhir/dates';
import { parseRestReference } from '$lib/fhir/reference';
import type { Count } from '$lib/services/explore';
import { isBeforeR4, offerOf, type Catalogue } from './catalogue';
import { appendLines, findLines, removeLines, replaceLine, type Found } from './lines';
import { parameter, parseParameters, parseSearch, withParameters, type Parameter } from './search-line';

/** Whether the text can stand in a line as an id. */
export function isId(text: string): boolean {
  return /^(?!\.)[\w.-]+$/.test(text);
}

/** The lines that ask for whole records, each with the address of its Patient or Group. */
export function findRecords(query: string): Array<Found<string>> {
  return findLines(query, (line) => /^((?:Patient|Group)\/[\w.-]+)\/\$everything(?:\?.*)?$/.exec(line)?.[1]);
}

export function addRecords(query: string, addresses: string[]): string {
  const listed = new Set(findRecords(query).map(({ meaning }) => meaning));
  const added = [...new Set(addresses)].filter((address) => !listed.has(address));
  const lines = added.map((address) => `${address}/$everything`);
  return appendLines(query, lines);
}

export function removeRecord(query: string, address: string): string {
  const unwanted = findRecords(query).filter(({ meaning }) => meaning === address);
  return removeLines(query, unwanted);
}

/** A bare id is a patient's. A URL on another server is refused, since its id means someone else here. */
export function parseIds(
  text: string,
  { base, ownBase }: Pick<Capabilities, 'base' | 'ownBase'>,
): { addresses: string[]; refused: string[] } {
  const addresses: string[] = [];
  const refused: string[] = [];
  for (const term of text.split(/[\s,;]+/).filter(Boolean)) {
    const address = isId(term) ? `Patient/${term}` : term.replace(/\/\$everything$/, '');
    const reference = parseRestReference(address);
    const isHere = [undefined, base, ownBase].includes(reference?.base);
    if (reference && isHere && ['Patient', 'Group'].includes(reference.type) && isId(reference.id))
      addresses.push(reference.address);
    else refused.push(term);
  }
  return { addresses, refused };
}

// Lines that take a whole type: `Observation`, or `Observation?_lastUpdated=gt2026-01-01T00:00:00Z`.

/** `since` is an instant, or empty for all time. */
type WholeType = { type: string; since: string };

const OF_THE_SERVER = 'describes the server itself';
/** Types that are copied only when they are ticked one by one, with the reason. */
const SINGLE = new Map([
  ['Basic', "may hold Ferry's receipts"],
  ['CapabilityStatement', OF_THE_SERVER],
  ['Conformance', OF_THE_SERVER],
  ['OperationDefinition', OF_THE_SERVER],
  ['SearchParameter', "changes the target's indexes"],
  ['Subscription', 'makes the target send notifications'],
]);

export function findWholeTypes(query: string): Array<Found<WholeType>> {
  return findLines(query, (line) => {
    const search = parseSearch(line);
    if (!search) return undefined;
    const [first, ...others] = search.parameters;
    if (!first) return { type: search.type, since: '' };
    const since = first.key === '_lastUpdated' && first.value.startsWith('gt') ? first.value.slice(2) : '';
    return others.length === 0 && isInstant(since) ? { type: search.type, since } : undefined;
  });
}

export function printWholeType({ type, since }: WholeType): string {
  return withParameters(type, since === '' ? [] : [parameter('_lastUpdated', `gt${since}`)]);
}

/** Makes `types` the whole types of the query. Those that it has already keep their lines. */
export function setWholeTypes(query: string, types: string[], since: string): string {
  const found = findWholeTypes(query);
  const added = types.filter((type) => !found.some(({ meaning }) => meaning.type === type));
  const unwanted = found.filter(({ meaning }) => !types.includes(meaning.type));
  const lines = added.map((type) => printWholeType({ type, since }));
  return appendLines(removeLines(query, unwanted), lines);
}

export function setSince(query: string, since: string): string {
  return findWholeTypes(query).reduce(
    (text, { index, meaning }) => replaceLine(text, index, printWholeType({ ...meaning, since })),
    query,
  );
}

/** Why "Tick all" passes over a type, if it does. */
export function reasonToSkip(type: string, count: Count | undefined, excluded: string): string | undefined {
  const names = excluded.toLowerCase().split(/[\s,;]+/);
  if (names.includes(type.toLowerCase())) return 'is excluded';
  if (count?.failure && count.failure.kind !== 'failed') return `is ${count.failure.kind}`;
  return SINGLE.get(type);
}

// Lines such as `Group/5/$export?_type=Patient`: https://hl7.org/fhir/uv/bulkdata/export.html

export const LEVELS = ['system', 'Patient', 'Group'] as const;
type Level = (typeof LEVELS)[number];

export interface BulkExport {
  level: Level;
  /** The Group's id. A job refuses a line that lacks it, rather than export more. */
  group: string;
  parameters: Parameter[];
}

export function parseExport(line: string): BulkExport | undefined {
  const match = /^(?:(Patient)\/|Group\/([^/?]*)\/)?\$export(?:\?(.*))?$/.exec(line);
  if (!match) return undefined;
  const [, patient, group, parameters = ''] = match;
  const level = patient ? 'Patient' : group === undefined ? 'system' : 'Group';
  return { level, group: group ?? '', parameters: parseParameters(parameters) };
}

export function printExport({ level, group, parameters }: BulkExport): string {
  const holder = { system: '', Patient: 'Patient/', Group: `Group/${group}/` }[level];
  return withParameters(`${holder}$export`, parameters);
}

/** What is typed or pasted as a Group's id, escaped so that it stays in its place in the line. */
export function groupIdIn(text: string): string {
  const id = text.trim().replace(/^Group\//, '');
  return id.replace(/[/?\s,;]/g, encodeURIComponent);
}

export function valuesOf({ parameters }: BulkExport, key: string): string[] {
  return parameters.flatMap((one) => (one.key === key ? one.value.split(',') : [])).filter(Boolean);
}

export function withValues(bulkExport: BulkExport, key: string, values: string[]): BulkExport {
  const { parameters } = bulkExport;
  const others = parameters.filter((one) => one.key !== key);
  const place = parameters.findIndex((one) => one.key === key);
  const added = values.length === 0 ? [] : [parameter(key, values.join(','))];
  return { ...bulkExport, parameters: others.toSpliced(place < 0 ? others.length : place, 0, ...added) };
}

/** Servers list the operation under its code or under the id of its definition, on the type or on the system. */
export function isAdvertised(catalogue: Catalogue, level: Level): boolean {
  const onSystem = catalogue.offers.operations;
  if (level === 'system') return onSystem.includes('export');
  const onType = (offerOf(catalogue, level)?.operations ?? []).concat(isBeforeR4(catalogue) ? onSystem : []);
  return onType.includes('export') || [...onType, ...onSystem].includes(`${level.toLowerCase()}-export`);
}

// Between a line's instant and the local time of a `datetime-local` input.

/** Empty for an empty or unfinished time. */
export function instantOf(localTime: string): string {
  const date = new Date(localTime);
  return isNaN(date.getTime()) ? '' : date.toISOString().replace('.000Z', 'Z');
}

export function localTimeOf(instant: string): string {
  if (!isInstant(instant)) return '';
  const date = new Date(instant);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace(/:00$/, '');
}
