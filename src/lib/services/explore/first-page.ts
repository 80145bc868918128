import { orFailure, RequestError } from '../../client/errors';
import { searchPages, type SearchPage } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { describeOutcome, reportsError } from '../../fhir/wording';

/** Some servers refuse a search with a 200 that holds nothing but an error. */
export async function firstPage(server: FhirServer, search: string): Promise<SearchPage | RequestError> {
  const step = await orFailure(searchPages(server, search).next());
  if (step instanceof RequestError) return step;
  const page: SearchPage = step.value;
  const error = page.entries.length === 0 ? page.outcomes.find(reportsError) : undefined;
  return error ? new RequestError(`The source says: ${describeOutcome(error)}`, { status: 400 }) : page;
}

/** Whether it may be one of Ferry's own parameters that the server objects to. */
export function mayBeOverParameter({ isRefusal, isDenied, isGone }: RequestError): boolean {
  return isRefusal && !isDenied && !isGone;
}

/** Puts `added` in place of the parameters whose names match `dropped`. */
export function withParameters(search: string, dropped: RegExp, added: string): string {
  const [path = '', parameters = ''] = search.split(/\?(.*)/);
  const kept = parameters.split('&').filter((pair) => pair !== '' && !dropped.test(pair));
  return `${path}?${[...kept, added].join('&')}`;
}

export function totalOf({ total, next, entries }: SearchPage): number | undefined {
  return total ?? (next ? undefined : entries.filter(({ isMatch }) => isMatch).length);
}
