import { RequestError } from '../../client/errors';
import type { FhirServer } from '../../client/server';
import { firstPage, mayBeOverParameter, totalOf, withParameters } from './first-page';

export interface Count {
  /** Absent when the server gives none. */
  total?: number;
  /** Parameters that the server left out, so that it counted too much. */
  ignored: string[];
  failure?: { kind: 'forbidden' | 'refused' | 'failed'; message: string };
}

const NOT_CRITERIA = /^_(count|total|summary|sort|include|revinclude)\b/;
const COUNT_ONLY = '_summary=count';
/** From the cheapest to the most widely understood. */
const WAYS = [COUNT_ONLY, '_count=1&_total=accurate', '_count=1'];
const AT_ONCE = 3;

export async function countMatches(server: FhirServer, search: string): Promise<Count> {
  let count: Count = { ignored: [] };
  for (const way of WAYS) {
    const page = await firstPage(server, withParameters(search, NOT_CRITERIA, way));
    if (page instanceof RequestError) {
      const kind = page.isDenied ? 'forbidden' : page.isRefusal ? 'refused' : 'failed';
      count = { ignored: [], failure: { kind, message: page.message } };
      if (mayBeOverParameter(page)) continue;
      break;
    }
    // A reply to a request for the count alone has no entries, however many match.
    if (way === COUNT_ONLY && page.total === undefined) continue;
    return { total: totalOf(page), ignored: (page.ignored ?? []).filter((name) => !NOT_CRITERIA.test(name)) };
  }
  return count;
}

/** Counts a few at a time, and tells of each as it comes. */
export async function countEach(
  server: FhirServer,
  searches: string[],
  tell: (search: string, count: Count) => unknown,
): Promise<void> {
  const waiting = searches.values();
  const work = async (): Promise<void> => {
    for (const search of waiting) await tell(search, await countMatches(server, search));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}
