import { FerryError, RequestError } from '../../client/errors';
import type { SearchPage } from '../../client/paging';
import { BulkReader } from '../../client/read';
import type { FhirServer } from '../../client/server';
import { parseQuery } from '../../engine/sources/query';
import { summarise, type Summary } from '../../fhir/identify';
import { describeOutcome } from '../../fhir/wording';
import { countMatches } from './count';
import { firstPage, mayBeOverParameter, totalOf, withParameters } from './first-page';

/** The start of a search's result. */
export interface Sample {
  rows: Summary[];
  /** Absent when the server gives none. */
  total?: number;
  /** The types that `_include` and `_revinclude` brought along with the first page. */
  included: string[];
  ignored: string[];
  /** What the server had to say besides. */
  remarks: string[];
  /** Why the server will not run the search. */
  refusal?: string;
}

/** Sends a line of the Search field as a job would, and reads one short page. */
export async function sampleSearch(server: FhirServer, line: string, size: number): Promise<Sample> {
  const [search] = parseQuery(line, server.base).searches;
  if (search === undefined) throw new FerryError(`"${line}" is not a search.`);
  const page = await shortPage(server, search, size);
  if (page instanceof RequestError) {
    if (!page.isRefusal) throw page;
    return { rows: [], included: [], ignored: [], remarks: [], refusal: page.message };
  }
  const matches = page.entries.filter(({ isMatch }) => isMatch);
  const included = page.entries.filter(({ isMatch }) => !isMatch);
  return {
    rows: matches.slice(0, size).map(({ resource }) => summarise(resource)),
    // The total of a first page may be an estimate.
    total: page.next ? ((await countMatches(server, search)).total ?? page.total) : totalOf(page),
    included: [...new Set(included.map(({ resource }) => resource.resourceType))].sort(),
    ignored: page.ignored ?? [],
    remarks: page.outcomes.flatMap((outcome) => describeOutcome(outcome) ?? []),
  };
}

async function shortPage(
  server: FhirServer,
  search: string,
  size: number,
): Promise<SearchPage | RequestError> {
  const page = await firstPage(server, withParameters(search, /^_count=/, `_count=${size}`));
  return page instanceof RequestError && mayBeOverParameter(page) ? firstPage(server, search) : page;
}

/** For each address, its summary or the reason why there is none. */
export async function summariseEach(
  server: FhirServer,
  addresses: string[],
): Promise<Map<string, Summary | string>> {
  const summaries = new Map<string, Summary | string>();
  for (const address of addresses) summaries.set(address, 'The source does not have it.');
  for await (const { found, refused } of new BulkReader(server).read(addresses)) {
    for (const [address, resource] of found) summaries.set(address, summarise(resource));
    for (const [address, { message }] of refused) summaries.set(address, message);
  }
  return summaries;
}
