import type { Finding, FindingKind } from '../../fhir/wording';
import { hasArrived, type Outcome, type OutcomeStatus } from '../job/journal';
import { groupBy } from '../plan/collections';
import { loadJob } from '../store/jobs';
import { loadOutcomes } from '../store/journal';
import { findItems, type Store } from '../store/store';

export type ListKind = FindingKind | OutcomeStatus;

export interface ListItem extends Pick<Finding, 'conflict'> {
  subject: string;
  detail?: string;
  /** `Type/id` on the target. */
  reference?: string;
  /** The target's own OperationOutcome, as JSON. */
  answer?: string;
  /** The resource's number in the job, if it has an outcome. */
  node?: number;
}

export interface Cause {
  /** Null for all that are too rare to be listed apart. */
  text: string | null;
  count: number;
}

const MOST_CAUSES = 12;

/** The first `count` of a kind. Resources are held back both by the plan and while writing. */
export async function listItems(
  store: Store,
  jobId: string,
  kind: ListKind,
  count: number,
  erased: Array<ListItem & { kind: string }> = [],
): Promise<ListItem[]> {
  const stored = await findItems(store.findings, { jobId, kind: kind as FindingKind }, undefined, count);
  if (/^(verify|undo)-|^(departed|deletion|(not-)?deleted)$/.test(kind))
    return stored.map((finding) => ({ ...finding, reference: finding.subject }));
  const items: ListItem[] = [...erased.filter((finding) => finding.kind === kind), ...stored].slice(0, count);
  if (!(kind in (await loadJob(store, jobId)).tally)) return items;
  const listed = new Set(items.map(({ node }) => node));
  const isOfKind = ({ status, node }: Outcome): boolean => status === kind && !listed.has(node);
  const outcomes =
    kind === 'created' || kind === 'updated'
      ? await findItems(
          store.outcomes,
          { jobId },
          (outcome) => hasArrived(outcome) && isOfKind(outcome),
          count,
        )
      : (await loadOutcomes(store, jobId, isOfKind)).values();
  for (const { node, name, reference, reason, answer } of outcomes) {
    if (items.length >= count) break;
    const subject = reference ?? name;
    if (subject) items.push({ subject, detail: reason, reference, answer, node });
  }
  return items;
}

/** The commonest first. */
export function countCauses(items: ListItem[]): Cause[] {
  const groups = [...groupBy(items, ({ detail }) => causeOf(detail))];
  const causes = groups
    .map(([text, { length }]) => ({ text, count: length }))
    .sort((a, b) => b.count - a.count);
  if (causes.length <= MOST_CAUSES) return causes;
  const rest = causes.splice(MOST_CAUSES - 1);
  return [...causes, { text: null, count: rest.reduce((sum, { count }) => sum + count, 0) }];
}

export function itemsOfCause(items: ListItem[], text: Cause['text']): ListItem[] {
  if (text !== null) return items.filter(({ detail }) => causeOf(detail) === text);
  const listed = new Set(countCauses(items).map((cause) => cause.text));
  return items.filter(({ detail }) => !listed.has(causeOf(detail)));
}

/** What differs between two problems of one cause: ids, places in files and bundles, quoted values and counts. */
const PARTICULARS: Array<[RegExp, string]> = [
  [/\b([A-Z][A-Za-z]+)(\/[\w.-]*\w|\?\S*[^\s,.])(?: \([^()]*(?:\([^()]*\)[^()]*)?\))?/g, '$1/…'],
  [/\b([A-Z][A-Za-z]+) \([^()]*, (?:entry|line) \d+\)/g, '$1/…'],
  [/\burn:(uuid|oid):[\w.-]*\w/g, 'urn:$1:…'],
  [/\[\d+\]/g, ''],
  [/"[^"]*"/g, '"…"'],
  [/\b\d+ more\b/g, 'more'],
];

/** A problem's words without what is particular to one resource. Of several lines, the first counts. */
export function causeOf(detail = ''): string {
  const [first = ''] = detail.split('\n', 1);
  return PARTICULARS.reduce((text, [pattern, general]) => text.replace(pattern, general), first);
}
