// Lines that take a whole type: `Observation`, or `Observation?_lastUpdated=gt2026-01-01T00:00:00Z`.
import { isInstant } from '$lib/fhir/dates';
import type { Count } from '$lib/services/explore/count';
import { appendLines, findLines, removeLines, replaceLine, type Found } from './lines';
import { parameter } from './parameters';
import { parseSearch, printSearch } from './search-line';

export interface WholeType {
  type: string;
  /** An instant, or empty for all time. */
  since: string;
}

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
  return printSearch({ type, parameters: since === '' ? [] : [parameter('_lastUpdated', `gt${since}`)] });
}

/** Makes `types` the whole types of the query. Those that it has already keep their lines. */
export function setWholeTypes(query: string, types: string[], since: string): string {
  const found = findWholeTypes(query);
  const added = types.filter((type) => !found.some(({ meaning }) => meaning.type === type));
  return appendLines(
    removeLines(
      query,
      found.filter(({ meaning }) => !types.includes(meaning.type)),
    ),
    added.map((type) => printWholeType({ type, since })),
  );
}

export function setSince(query: string, since: string): string {
  return findWholeTypes(query).reduce(
    (text, { index, meaning }) => replaceLine(text, index, printWholeType({ ...meaning, since })),
    query,
  );
}

/** Why "Tick all" passes over a type, if it does. */
export function reasonToSkip(type: string, count: Count | undefined, excluded: string): string | undefined {
  if (
    excluded
      .toLowerCase()
      .split(/[\s,;]+/)
      .includes(type.toLowerCase())
  )
    return 'is excluded';
  if (count?.failure && count.failure.kind !== 'failed') return `is ${count.failure.kind}`;
  return SINGLE.get(type);
}
