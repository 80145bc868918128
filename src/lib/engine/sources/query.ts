// Parses a job's search lines, and refuses what would not give whole, current resources.
import { FerryError } from '../../client/errors';
import { typeSearchedBy } from '../../client/paging';
import { isInstant } from '../../fhir/dates';
import { parseReference, parseRestReference } from '../../fhir/reference';
import { isResourceName } from '../../fhir/resource';
import { encodeParameters, type IdentifierQuery } from '../../fhir/search';

/** What a job's lines ask for. */
export interface Query {
  /** Relative to the base, such as `Condition?code=…`. */
  searches: string[];
  /** `Type/id` */
  addresses: string[];
  /** `$everything` of a Patient or a Group. */
  records: Operation[];
  exports: Operation[];
  /** Searches and references, each of which stands for the whole records of the patients whom it finds. */
  cohorts: string[];
  recordNumbers: RecordNumber[];
}

export interface RecordNumber extends IdentifierQuery {
  /** As the user gave it. */
  text: string;
}

export interface Operation {
  /** Relative to the base, with its parameters. */
  line: string;
  /** What stands before the operation's name, such as `Group/5`. */
  subject: string;
  parameters: string;
  /** From `_type`. Empty for every type. */
  types: string[];
  /** From `_since`. */
  since?: string;
}

const SEARCH = /^(?:[A-Z][A-Za-z]+(?:\/[\w.$*-]+){0,2}|(?=\?))(?:\?.*)?$/;
const EVERYTHING = /^((?:Patient|Group)\/[^/]+)\/\$everything$/;
const EXPORT = /^(?:(Patient|(?:Patient|Group)\/[\w-][\w.-]*)\/)?\$export$/;
const MEDIA_TYPE_SIGN = /(?<=(?:^|&)_(?:outputFormat|format)=[^&]*)\+/g;
const ADVICE =
  'Give a search such as Condition?code=38341003, or references such as Patient/12, one to a line.';

/** A recipe's source server, as far as it says what to read. */
export interface QuerySpec {
  url: string;
  search: string[];
  cohort?: string[];
  recordNumbers?: string[];
  recordSystem?: string;
}

export function queryOf({ url, search, cohort = [], recordNumbers = [], recordSystem }: QuerySpec): Query {
  const hasOnlyPatients = search.length === 0 && cohort.length + recordNumbers.length > 0;
  if (recordSystem !== undefined && /[\s|]/.test(recordSystem))
    refuse(`"${recordSystem}" is not an identifier system, such as https://example.org/mrn.`);
  return {
    ...(hasOnlyPatients ? emptyQuery() : parseQuery(search.join('\n'), url)),
    cohorts: [...new Set(cohort.flatMap((line) => parseCohort(line, url)))],
    recordNumbers: recordNumbers.map((text) => parseRecordNumber(text, recordSystem)),
  };
}

function emptyQuery(): Query {
  return { searches: [], addresses: [], records: [], exports: [], cohorts: [], recordNumbers: [] };
}

function parseCohort(line: string, base: string): string[] {
  const { searches, addresses } = parseQuery(line, base);
  // An operation's result does not show what was applied, nor which of it are matches.
  if (/^[^?]*(\$|%24)/.test(line))
    refuse(
      `The cohort "${line}" is an operation. Give a search such as Condition?code=38341003, or Group/5.`,
    );
  return [...addresses, ...searches];
}

/** A bar may be a part of a number, so only a URI before it is a system. */
function parseRecordNumber(text: string, recordSystem: string | undefined): RecordNumber {
  const [, system = recordSystem, value = text] = /^([a-z][a-z\d+.-]*:[^\s|]+)\|(.+)$/i.exec(text) ?? [];
  return { text, system, value };
}

/** Each line is a search or an operation, or references separated by commas or spaces. */
export function parseQuery(text: string, base: string): Query {
  const query = emptyQuery();
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (lines.length === 0) refuse(`The search is empty. ${ADVICE}`);
  const terms = lines.flatMap((line) => (line.includes('?') ? line.trim() : line.split(/[\s,;]+/)));
  for (const term of terms.filter(Boolean)) {
    const isOnBase = term.startsWith(`${base}/`) || term.startsWith(`${base}?`);
    if (!isOnBase && /^https?:/i.test(term))
      refuse(`"${term}" is not on the source server, ${base}. ${ADVICE}`);
    addTerm(query, (isOnBase ? term.slice(base.length) : term).replace(/^\//, ''));
  }
  return query;
}

export function asksForRecords({ records, cohorts, recordNumbers }: Query): boolean {
  return records.length + cohorts.length + recordNumbers.length > 0;
}

/** The types that the lines ask for by name, each with its line. */
export function typesAskedFor(query: Query): Array<[type: string, line: string]> {
  const named = (line: string, types: string[]): Array<[string, string]> => types.map((type) => [type, line]);
  return [
    ...query.addresses.flatMap((address) => named(address, address.split('/', 1))),
    ...query.searches.flatMap((search) => named(search, [typeSearchedBy(search) ?? []].flat())),
    ...query.searches.flatMap((search) => named(search, typesIn(/^\?.*/.exec(search)?.[0] ?? ''))),
    ...query.records.flatMap(({ line, types }) => named(line, ['Patient', ...types])),
    ...query.cohorts.flatMap((line) => named(line, ['Patient'])),
    ...query.recordNumbers.slice(0, 1).flatMap(({ text }) => named(text, ['Patient'])),
    ...query.exports.flatMap(({ line, types }) => named(line, types)),
  ];
}

/** An excluded type without which the lines make no sense, with such a line: whole records need Patient, and some line has to be left. */
export function findNeededType(query: Query, excluded: string[]): [type: string, line: string] | undefined {
  const { addresses, searches, exports } = query;
  const none = emptyQuery();
  const isExcluded = ([type]: [string, string]): boolean => excluded.includes(type);
  if (asksForRecords(query))
    return typesAskedFor({ ...query, addresses: [], searches: [], exports: [] }).find(
      (asked) => asked[0] === 'Patient' && isExcluded(asked),
    );
  const byLine = [
    ...addresses.map((one) => typesAskedFor({ ...none, addresses: [one] })),
    ...searches.map((one) => typesAskedFor({ ...none, searches: [one] })),
    ...exports.map((one) => typesAskedFor({ ...none, exports: [one] })),
  ];
  return byLine.every((asked) => asked.length > 0 && asked.every(isExcluded)) ? byLine[0]?.[0] : undefined;
}

function addTerm(query: Query, term: string): void {
  const [typedPath = '', typed = ''] = term.split(/\?(.*)/);
  const path = typedPath.replace(/(?<=^|\/)%24/, '$');
  const reference = parseReference(path);
  const isReference = reference.form === 'rest' && reference.id !== '_search';
  if (path.endsWith('/_history') || (isReference && reference.version !== undefined))
    refuse(`"${term}" asks for past versions, and Ferry copies current ones. Take out _history.`);
  if (isReference && typed !== '') refuse(`"${term}" is a reference with parameters. ${ADVICE}`);
  if (isReference) return void query.addresses.push(reference.address);
  if (!(SEARCH.test(path + term.slice(typedPath.length)) || EXPORT.test(path)) || path.includes('/.'))
    refuse(`"${term}" is not a FHIR search. ${ADVICE}`);
  for (const [name, value] of new URLSearchParams(typed)) checkParameter(name, value);

  // A server would read the sign in a media type as a space.
  const parameters = encodeParameters(typed).replace(MEDIA_TYPE_SIGN, '%2B');
  const line = parameters === '' ? path : `${path}?${parameters}`;
  const [record, exported] = [parseRestReference(EVERYTHING.exec(path)?.[1]), EXPORT.exec(path)];
  if (record) query.records.push(parseOperation(line, record.address, parameters));
  else if (exported) query.exports.push(parseOperation(line, exported[1] ?? '', parameters));
  else if (!path.endsWith('$export')) query.searches.push(line);
  else refuse(`"${line}" is not an export. Give $export, Patient/$export or Group/5/$export.`);
}

function checkParameter(name: string, value: string): void {
  const takeOut = (effect: string): never => refuse(`${effect}. Take it out of the search.`);
  const empty = `${name} has no value, and servers take that for no condition at all. Give it one, or take it out.`;
  if (value.trim() === '') refuse(empty);
  if (name.startsWith('_elements') || (name === '_summary' && value !== 'false'))
    takeOut(`${name} makes the source send only parts of each resource`);
  if (name === '_count' && value === '0') takeOut('_count=0 makes the source send only a count');
  if (name === '_containedType' && value !== 'container')
    takeOut(`${name} makes the source send contained resources, which mean nothing without their containers`);
  if (name === '_outputFormat' && !value.includes('ndjson'))
    refuse('Ferry reads only NDJSON, which is what an export gives by default. Take out _outputFormat.');
}

function parseOperation(line: string, subject: string, parameters: string): Operation {
  const types = typesIn(parameters);
  const odd = types.find((type) => !isResourceName(type));
  const message = `_type takes resource types with commas between, such as Condition,Observation, and not "${odd}".`;
  if (odd !== undefined) refuse(message);
  const since = new URLSearchParams(parameters).get('_since') ?? undefined;
  if (since !== undefined && !isInstant(since))
    refuse(`_since takes a time with seconds and a zone, such as 2024-01-31T10:00:00Z, and not "${since}".`);
  return { line, subject, parameters, types, since };
}

function typesIn(parameters: string): string[] {
  return new URLSearchParams(parameters).getAll('_type').flatMap((list) => list.split(','));
}

function refuse(message: string): never {
  throw new FerryError(message, 'bad-input');
}
