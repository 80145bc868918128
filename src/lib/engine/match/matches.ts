// A server that ignores a parameter may return a stranger, so a match has to be shown, not assumed.
import { RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { addressOf, identifiersOf, type Resource } from '../../fhir/resource';
import {
  hasIdentifier,
  hasIdentifiers,
  identifiersAskedFor,
  parseParameters,
  printIdentifiers,
  type Criteria,
  type IdentifierQuery,
} from '../../fhir/search';

export interface Search {
  type: string;
  query: string;
}

/** Undefined where the target cannot be shown to have applied the search. */
export type Matches = Resource[] | undefined;

/** Of up to about 100 characters each, which keeps a URL within what proxies take. */
const IDENTIFIERS_PER_SEARCH = 25;

/** Stops at the second match. */
export function findMatches(target: FhirServer, { type, query }: Search): Promise<Matches> {
  const identifiers = identifiersAskedFor(query);
  if (identifiers) return search(target, type, identifiers, 2);
  const parameters = parseParameters(query);
  // Servers skip a parameter that has no value, and then everything matches.
  const isUnsound = ([name, value]: [string, string]): boolean => value === '' || /^_(?!id$)/.test(name);
  if (parameters.size === 0 || [...parameters].some(isUnsound)) return Promise.resolve(undefined);
  return search(target, type, parameters, 2);
}

/** Many identifiers to a request. Gives the matches of each, in their order. */
export async function findByIdentifiers(
  target: FhirServer,
  type: string,
  identifiers: IdentifierQuery[],
): Promise<Matches[]> {
  const results: Matches[] = [];
  for (let start = 0; start < identifiers.length; start += IDENTIFIERS_PER_SEARCH) {
    const group = identifiers.slice(start, start + IDENTIFIERS_PER_SEARCH);
    const found = group.length > 1 ? await search(target, type, [group], group.length * 4) : undefined;
    const isWhole = found !== undefined && found.length < group.length * 4;
    for (const wanted of group) {
      results.push(
        isWhole
          ? found.filter((resource) => hasIdentifier(identifiersOf(resource), wanted))
          : await search(target, type, [[wanted]], 2),
      );
    }
  }
  return results;
}

async function search(
  target: FhirServer,
  type: string,
  wanted: Criteria['identifiers'] | URLSearchParams,
  enough: number,
): Promise<Matches> {
  const identifiers = Array.isArray(wanted) ? wanted : undefined;
  const parameters = identifiers ? identifiers.map(printIdentifiers).join('&') : wanted;
  const fits = (resource: Resource): boolean =>
    resource.resourceType === type && hasIdentifiers(identifiersOf(resource), identifiers ?? []);
  const matches = new Map<string | undefined, Resource>();
  try {
    for await (const { entries, ignored } of searchPages(target, `${type}?${parameters}`)) {
      if (!identifiers && ignored?.length !== 0) return undefined;
      for (const { resource } of entries.filter(({ isMatch }) => isMatch)) {
        if (!fits(resource)) return undefined;
        matches.set(addressOf(resource), resource);
      }
      if (matches.size >= enough) break;
    }
  } catch (error) {
    if (error instanceof RequestError && !error.isTransient) return undefined;
    throw error;
  }
  return [...matches.values()];
}
