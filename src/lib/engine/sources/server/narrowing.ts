// Which parts of a job's lines have to be asked again, given what has changed on the source.
import { NeedsFullComparison } from '../../../client/history';
import { typeIn } from '../../../fhir/reference';
import { escapeSearchValue } from '../../../fhir/search';
import { asksForRecords, type Query } from '../query';
import { includesIn } from './include-links';

/** By address, what the changed resources refer to on their server. */
export type Changes = Map<string, Set<string>>;

/** What a later run reads in place of the whole of its lines. */
export interface Narrowing {
  /** Each with the place of its line among the job's searches. */
  searches: Array<[line: number, search: string]>;
  addresses: string[];
  /** Whether the patients whose records are wanted are found anew. */
  listsPatients: boolean;
  isRecordDue(patient: string): boolean;
}

/** Chains, and the parameters that look into other resources, such as Lists and ValueSets. */
const LOOKS_ELSEWHERE =
  /\.|^_(has|list|filter|query|in|contained)\b|:(in|not-in|above|below|iterate|recurse)$/;
const IDS_PER_SEARCH = 50;

/** The type of a search in which each resource matches or not by its own content. */
export function plainTypeOf(search: string): string | undefined {
  const [, type, parameters] = /^([A-Z]\w+)(?:\?(.*))?$/s.exec(search) ?? [];
  return [...new URLSearchParams(parameters).keys()].some((name) => LOOKS_ELSEWHERE.test(name))
    ? undefined
    : type;
}

function hasIncludes(search: string): boolean {
  return /[?&]_(rev)?include\b/.test(search);
}

/** Whether a resource may be chosen for the sake of another, so that any type may bear on the selection. */
export function dependsOnOtherResources(query: Query): boolean {
  return (
    asksForRecords(query) || query.searches.some((search) => hasIncludes(search) || !plainTypeOf(search))
  );
}

/** Whether a resource may be chosen because a chosen one refers to it. */
export function followsLinks(query: Query): boolean {
  return asksForRecords(query) || query.searches.some((search) => /[?&]_include\b/.test(search));
}

/** `isRecordDue` tells of a patient whether a change touches their record, or that is new to the job. */
export function narrow(query: Query, changes: Changes, isRecordDue: Narrowing['isRecordDue']): Narrowing {
  const { searches, addresses, records, cohorts } = query;
  const isOpaque = searches.some((search) => !plainTypeOf(search)) || records.some((one) => one.parameters);
  if (isOpaque && changes.size > 0)
    throw new NeedsFullComparison(
      'The source has changed, and what one of the lines finds depends on other resources.',
    );
  // A member of a Group may leave by the passing of time.
  const hasGroups = [...records.map(({ subject }) => subject), ...cohorts].some((line) =>
    line.startsWith('Group'),
  );
  return {
    searches: searches.flatMap((search, line) =>
      narrowSearch(search, changes).map((part): [number, string] => [line, part]),
    ),
    addresses: addresses.filter((address) => changes.has(address)),
    listsPatients: asksForRecords(query) && (changes.size > 0 || hasGroups),
    isRecordDue,
  };
}

/** Asks for the matches that have changed, and for those that a changed resource may be included for. */
function narrowSearch(search: string, changes: Changes): string[] {
  const [type, reverse] = [plainTypeOf(search), includesIn(search).filter(({ isReverse }) => isReverse)];
  const due = new Set(changes.keys());
  for (const [address, links] of changes)
    if (reverse.some(({ source }) => source === '*' || source === typeIn(address)))
      for (const link of links) due.add(link);
  const ids = [...due].flatMap((one) =>
    typeIn(one) === type ? escapeSearchValue(one.slice(type.length + 1)) : [],
  );
  // Some servers heed only one of two `_id`.
  if (ids.length > 0 && /[?&]_id\b/.test(search)) return [search];
  const parts: string[] = [];
  while (ids.length > 0)
    parts.push(`${search}${search.includes('?') ? '&' : '?'}_id=${ids.splice(0, IDS_PER_SEARCH).join()}`);
  return parts;
}
