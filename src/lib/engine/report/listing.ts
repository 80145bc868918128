import { IntMap } from '../../compact/by-number';
import type { Finding, FindingKind } from '../../fhir/wording';
import type { OutcomeStatus } from '../job/journal';
import { knockOnIn } from '../plan/knock-ons';
import { loadJob } from '../store/jobs';
import { readRows, type Store } from '../store/store';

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

/** A list, a stored row at a time. Each call reads it anew. */
export type Pages = () => AsyncIterable<ListItem[]>;

function isKnockOn(detail?: string): boolean {
  return knockOnIn(detail) !== undefined;
}

/** All of a kind, with the problems that follow from others after the rest. */
export async function* readItems(...list: Parameters<typeof readStored>): AsyncGenerator<ListItem[]> {
  let hasKnockOns = false;
  for await (const page of readStored(...list)) {
    const causes = page.filter(({ detail }) => !isKnockOn(detail));
    hasKnockOns ||= causes.length < page.length;
    yield causes;
  }
  if (!hasKnockOns) return;
  for await (const page of readStored(...list)) yield page.filter(({ detail }) => isKnockOn(detail));
}

/** Resources are held back both by the plan and while writing. */
async function* readStored(
  store: Store,
  jobId: string,
  kind: ListKind,
  erased: Array<ListItem & { kind: string }> = [],
): AsyncGenerator<ListItem[]> {
  const stored = readRows(store.findings, { jobId, kind: kind as FindingKind });
  if (/^(verify|undo)-|^(departed|deletion|(not-)?deleted)$/.test(kind)) {
    for await (const { items } of stored)
      yield items.map((finding) => ({ ...finding, reference: finding.subject }));
    return;
  }
  const remembered = erased.filter((finding) => finding.kind === kind);
  yield remembered;
  for await (const { items } of stored) yield items;
  if (!(kind in (await loadJob(store, jobId)).tally)) return;

  const [listed, ids] = [new Set(remembered.map(({ node }) => node)), await store.outcomes.keys({ jobId })];
  /** By node, the row with its latest outcome. What has arrived gets no later one. */
  const latest = kind === 'created' || kind === 'updated' ? undefined : new IntMap();
  for await (const { id = 0, items } of readRows(store.outcomes, latest ? ids : []))
    for (const { node } of items) latest?.set(node, id);
  for await (const { id, items } of readRows(store.outcomes, ids)) {
    const outcomes = [...new Map(items.map((outcome) => [outcome.node, outcome])).values()];
    yield outcomes.flatMap(({ node, status, name, reference, reason, answer }) => {
      const isListed = status === kind && !listed.has(node) && (!latest || latest.get(node) === id);
      const subject = reference ?? name;
      return isListed && subject ? { subject, detail: reason, reference, answer, node } : [];
    });
  }
}

/** The first `count` that pass. */
export async function listItems(
  pages: Pages,
  count: number,
  passes: (item: ListItem) => boolean = () => true,
): Promise<ListItem[]> {
  const items: ListItem[] = [];
  for await (const page of pages()) {
    for (const item of page) if (passes(item)) items.push(item);
    if (items.length >= count) break;
  }
  return items.slice(0, count);
}

/** Causes before their knock-ons, and else the commonest first. */
export function countCauses(items: ListItem[]): Cause[] {
  return rankCauses(addCauses(new Map(), items));
}

export async function readCauses(pages: Pages): Promise<Cause[]> {
  const counts = new Map<string, number>();
  for await (const page of pages()) addCauses(counts, page);
  return rankCauses(counts);
}

function addCauses(counts: Map<string, number>, items: ListItem[]): Map<string, number> {
  for (const text of items.map(({ detail }) => causeOf(detail)))
    counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

function rankCauses(counts: Map<string, number>): Cause[] {
  const causes = Array.from(counts, ([text, count]) => ({ text, count })).sort(
    (a, b) => Number(isKnockOn(a.text)) - Number(isKnockOn(b.text)) || b.count - a.count,
  );
  if (causes.length <= MOST_CAUSES) return causes;
  const rest = causes.splice(MOST_CAUSES - 1);
  return [...causes, { text: null, count: rest.reduce((sum, { count }) => sum + count, 0) }];
}

export function itemsOfCause(items: ListItem[], text: Cause['text']): ListItem[] {
  return items.filter(hasCause(text, text === null ? countCauses(items) : []));
}

export async function readItemsOfCause(
  pages: Pages,
  text: Cause['text'],
  count: number,
): Promise<ListItem[]> {
  return listItems(pages, count, hasCause(text, text === null ? await readCauses(pages) : []));
}

/** Null stands for any cause but those `listed`. */
function hasCause(text: Cause['text'], listed: Cause[]): (item: ListItem) => boolean {
  const texts = new Set(listed.map((cause) => cause.text));
  return ({ detail }) => (text === null ? !texts.has(causeOf(detail)) : causeOf(detail) === text);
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
