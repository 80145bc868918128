import { hasEnded, releaseOfJob, type Job } from '../../engine/job/job';
import { typeOfOutcome, type Outcome } from '../../engine/job/journal';
import { deriveId, keyedHash, type KeyedHash } from '../../engine/linkage/digests';
import { groupBy } from '../../engine/plan/collections';
import { isNode, type Action } from '../../engine/plan/decide';
import { TYPE_INDEX_PAGE, type TypeIndexItem } from '../../engine/plan/describe';
import type { PlanEntry } from '../../engine/plan/plan';
import { nameOf, shortNameOf, type ResourceSummary } from '../../engine/plan/summary';
import { requireDefinitions, type Environment } from '../../engine/run/environment';
import { applyLinks, parseBody } from '../../engine/stage/bodies';
import { findLinkageKey } from '../../engine/store/checks';
import { findFinding, loadJob } from '../../engine/store/jobs';
import { findArrivals, loadOutcomes } from '../../engine/store/journal';
import { loadPlan, loadStaged, loadTransaction, loadTypeIndexPage } from '../../engine/store/staging';
import type { Store } from '../../engine/store/store';
import { summarise } from '../../fhir/identify';
import { printJson } from '../../fhir/json';
import { withId, type Resource } from '../../fhir/resource';
import { layOut } from './layout';

/** What the preview's picture asks for. It reads storage alone. `place` counts within a type, from 0. */
export interface Pictures {
  layOut: typeof layOut;
  members(id: string, type: string, place: number, count: number): Promise<Member[]>;
  /** Undefined once the job has ended. */
  member(id: string, type: string, place: number): Promise<MemberDetail | undefined>;
}

export function pictures({ store }: Environment): Pictures {
  return {
    layOut,
    members: (id, type, place, count) => listMembers(store, id, type, place, count),
    member: (id, type, place) => describeMember(store, id, type, place),
  };
}

/** One resource of a type: as planned, or after the job's end as it is on the target. */
export type Member = { name: string; title: string; action: Action } | { reference: string };

/** Parsing a page of larger ones would hold up a running job. */
const LONGEST_TITLED = 500_000;

export async function listMembers(
  store: Store,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<Member[]> {
  const job = await loadJob(store, jobId);
  // A retry has only the leftovers, and no roster.
  if (hasEnded(job) || job.retryQueue) {
    const arrivals = await findArrivals(
      store,
      jobId,
      (outcome) => typeOfOutcome(outcome) === type,
      place + count,
    );
    return arrivals.slice(place).map(({ reference = '' }) => ({ reference }));
  }
  const items = await readTypeIndex(store, jobId, type, place, count);
  const members: Member[] = [];
  for (const [chunk, inChunk] of groupBy(items.entries(), ([, item]) => item[2])) {
    const [summaries, bodies] = await loadStaged(store, jobId, chunk);
    for (const [index, [, action, , slot]] of inChunk) {
      const [summary, body] = [summaries[slot], bodies[slot]];
      // The job has ended meanwhile.
      if (!summary || body === undefined) return [];
      const title = body.length > LONGEST_TITLED ? '' : summarise(parseBody(body)).title;
      members[index] = { name: shortNameOf(summary), title, action };
    }
  }
  return members;
}

export async function readTypeIndex(
  store: Store,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<TypeIndexItem[]> {
  const items: TypeIndexItem[] = [];
  while (items.length < count) {
    const next = place + items.length;
    const page = await loadTypeIndexPage(store, jobId, type, Math.floor(next / TYPE_INDEX_PAGE));
    const taken = page.slice(next % TYPE_INDEX_PAGE).slice(0, count - items.length);
    if (taken.length === 0) break;
    items.push(...taken);
  }
  return items;
}

export interface MemberDetail {
  name: string;
  action: Action;
  /** Why it is part of the job. */
  why: string;
  /** Why the plan does not write it. */
  obstacle?: string;
  outcome?: Pick<Outcome, 'status' | 'reference' | 'reason'>;
  links: RewrittenLink[];
  before: MarkedText;
  /** Absent if the plan does not write it. */
  after?: MarkedText;
}

const MOST_LINKS = 200;

export async function describeMember(
  store: Store,
  jobId: string,
  type: string,
  place: number,
): Promise<MemberDetail | undefined> {
  const [item] = await readTypeIndex(store, jobId, type, place, 1);
  if (!item) return undefined;
  const [node, action, chunk, slot, referrerChunk, referrerSlot = 0] = item;
  const [summaries, bodies] = await loadStaged(store, jobId, chunk);
  const [summary, body] = [summaries[slot], bodies[slot]];
  if (!summary || body === undefined) return undefined;
  const job = await loadJob(store, jobId);
  const [referrers] = referrerChunk === undefined ? [] : await loadStaged(store, jobId, referrerChunk);

  const rewriting = await foreseeRewriting(store, job, node, body);
  const obstacle =
    action === 'hold' || action === 'conflict'
      ? await findFinding(store, jobId, action === 'hold' ? 'held-back' : 'conflict', nameOf(summary))
      : undefined;
  const outcome = rewriting?.outcome;
  return {
    name: shortNameOf(summary),
    action,
    why: explainInclusion(summary, referrers?.[referrerSlot]),
    obstacle: obstacle?.detail,
    outcome: outcome && { status: outcome.status, reference: outcome.reference, reason: outcome.reason },
    links: rewriting?.links.slice(0, MOST_LINKS) ?? [],
    ...compareTexts(
      withId(parseBody(body), summary.id),
      rewriting && withId(rewriting.resource, rewriting.id),
    ),
  };
}

function explainInclusion(
  { origin, position, purpose }: ResourceSummary,
  referrer: ResourceSummary | undefined,
): string {
  if (referrer) return `It was pulled in, because ${nameOf(referrer)} refers to it.`;
  if (origin) {
    const place = position === undefined ? 'in' : `${origin.unit ?? 'entry'} ${position} of`;
    return `It is ${place} ${origin.name}, which you chose.`;
  }
  return purpose === 'chosen'
    ? 'The source gave it in answer to your search.'
    : 'It was pulled in, because a copy of another resource refers to it.';
}

export interface RewrittenLink {
  from: string;
  /** Absent if it is unlinked. */
  to?: string;
}

/** Rewrites a staged body as the target will hold it, as far as that is known. Undefined if the plan does not write it. */
export async function foreseeRewriting(
  store: Store,
  job: Job,
  node: number,
  body: string,
): Promise<{ resource: Resource; id?: string; links: RewrittenLink[]; outcome?: Outcome } | undefined> {
  const { nodes: parts = [] } = await loadPlan(store, job.id);
  const [entry] = await entriesAmong(store, job.id, parts, new Set([node]));
  const release = releaseOfJob(job);
  if (!entry || !release) return undefined;

  const wanted = new Set([node, ...entry.links.map(({ to }) => to).filter(isNode)]);
  const outcomes = await loadOutcomes(store, job.id, (outcome) => wanted.has(outcome.node));
  const hash = await hashForDerivedIds(store, job);
  const addresses = new Map<number, string>();
  for (const planned of await entriesAmong(store, job.id, parts, wanted))
    addresses.set(planned.node, outcomes.get(planned.node)?.reference ?? foreseeAddress(planned, hash));

  const destinations = entry.links.map(({ to }) => (isNode(to) ? (addresses.get(to) ?? null) : to));
  const resource = applyLinks(await requireDefinitions(release), body, entry, destinations).resource();
  const links = entry.links.map(({ text }, index) => ({ from: text, to: destinations[index] ?? undefined }));
  return {
    resource,
    links,
    outcome: outcomes.get(node),
    id: entry.packing ? entry.packing.id : addresses.get(node)?.slice(entry.type.length + 1),
  };
}

/** An id that only the target will know is shown by whose it is, so that two patients never look like one. */
function foreseeAddress({ type, name, existing, derivedId, identity }: PlanEntry, hash?: KeyedHash): string {
  return (
    existing?.reference ?? `${type}/${hash ? (derivedId ?? deriveId(hash, identity)) : `‹new id of ${name}›`}`
  );
}

/** Undefined where the target assigns the ids. */
async function hashForDerivedIds(
  store: Store,
  { recipe: { options }, method, guarantee }: Job,
): Promise<KeyedHash | undefined> {
  const isDerived = options.ids !== 'assigned' || (method ?? guarantee)?.kind === 'derived';
  const key = isDerived ? await findLinkageKey(store) : undefined;
  return key && keyedHash(key);
}

async function entriesAmong(
  store: Store,
  jobId: string,
  parts: number[][],
  wanted: Set<number>,
): Promise<PlanEntry[]> {
  const entries: PlanEntry[] = [];
  for (const [index, nodes] of parts.entries()) {
    if (!nodes.some((node) => wanted.has(node))) continue;
    entries.push(...(await loadTransaction(store, jobId, index)).filter(({ node }) => wanted.has(node)));
  }
  return entries;
}

/** Indented JSON, in runs of lines that the other side has too, or lacks. */
export interface MarkedText {
  runs: Array<{ text: string; isChanged: boolean }>;
  /** A resource may have 200 MB, which no page could show. */
  isCut: boolean;
}

const MOST_LINES = 2000;
const LONGEST_LINE = 1000;

export function compareTexts(before: Resource, after?: Resource): { before: MarkedText; after?: MarkedText } {
  const [earlier, later] = [linesOf(before), after && linesOf(after)];
  return { before: mark(earlier, later ?? earlier), after: later && mark(later, earlier) };
}

function linesOf(resource: Resource): string[] {
  return printJson(resource, 2).split('\n');
}

/** Rewriting changes values and moves nothing, so it is enough to ask whether the other side has each line. */
function mark(lines: string[], others: string[]): MarkedText {
  const bare = (line: string): string => line.replace(/,$/, '');
  const known = new Set(others.map(bare));
  const marked: MarkedText = { runs: [], isCut: lines.length > MOST_LINES };
  for (const line of lines.slice(0, MOST_LINES)) {
    const isLong = line.length > LONGEST_LINE;
    const text = isLong ? `${line.slice(0, LONGEST_LINE)}…\n` : `${line}\n`;
    const [isChanged, run] = [!known.has(bare(line)), marked.runs.at(-1)];
    if (run?.isChanged === isChanged) run.text += text;
    else marked.runs.push({ text, isChanged });
    marked.isCut ||= isLong;
  }
  return marked;
}
