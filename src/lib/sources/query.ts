import { FerryError } from '../client/errors';
import { parseReference } from '../fhir/reference';

/** What the Search field asks for. */
export interface Query {
  /** Relative to the base, such as `Condition?code=…`. */
  searches: string[];
  /** `Type/id` */
  addresses: string[];
}

const SEARCH = /^(?:[A-Z][A-Za-z]+(?:\/[\w.$*-]+){0,2}|(?=\?))(?:\?.*)?$/;
const ADVICE =
  'Give a search such as Condition?code=38341003, or references such as Patient/12, one to a line.';

/** Each line is a search, or references separated by commas or spaces. */
export function parseQuery(text: string, base: string): Query {
  const query: Query = { searches: [], addresses: [] };
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (lines.length === 0) throw new FerryError(`The search is empty. ${ADVICE}`);
  for (const line of lines) {
    const terms = line.includes('?') ? [line.trim()] : line.split(/[\s,;]+/).filter(Boolean);
    for (const term of terms) addTerm(query, relativeTo(base, term));
  }
  return query;
}

function relativeTo(base: string, term: string): string {
  const isOnBase = term.startsWith(`${base}/`) || term.startsWith(`${base}?`);
  if (!isOnBase && /^https?:/i.test(term)) {
    throw new FerryError(`"${term}" is not on the source server, ${base}. ${ADVICE}`);
  }
  return (isOnBase ? term.slice(base.length) : term).replace(/^\//, '');
}

function addTerm(query: Query, term: string): void {
  const [path = '', parameters = ''] = term.split(/\?(.*)/);
  const reference = parseReference(path);
  if (reference.form === 'rest' && reference.id !== '_search') {
    if (reference.version !== undefined || reference.id === '_history') throw historyRefusal(term);
    if (parameters !== '') throw new FerryError(`"${term}" is a reference with parameters. ${ADVICE}`);
    query.addresses.push(reference.address);
    return;
  }
  if (path.endsWith('/_history')) throw historyRefusal(term);
  if (!SEARCH.test(term) || path.includes('/.'))
    throw new FerryError(`"${term}" is not a FHIR search. ${ADVICE}`);
  for (const [name, value] of new URLSearchParams(parameters)) {
    if (name.startsWith('_elements') || (name === '_summary' && value !== 'false')) {
      throw new FerryError(
        `${name} makes the source send only parts of each resource. Take it out of the search.`,
      );
    }
  }
  query.searches.push(parameters === '' ? path : `${path}?${encodeParameters(parameters)}`);
}

function historyRefusal(term: string): FerryError {
  return new FerryError(
    `"${term}" asks for past versions, and Ferry copies current ones. Take out _history.`,
  );
}

/** Escapes what a URL cannot hold, and keeps what the user has escaped already. */
function encodeParameters(parameters: string): string {
  return (
    parameters
      .replace(/%(?![\da-f]{2})|[^\w%&=+,:/@$.~!*'();?-]+/gi, encodeURIComponent)
      // A server would read the sign of a time zone as a space.
      .replace(/(T\d\d:\d\d(?::[\d.]+)?)\+/g, '$1%2B')
  );
}
