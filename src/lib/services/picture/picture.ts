// The preview's picture: types as boxes, the resources of each, and one resource before and after rewriting.
import {
  coordGreedy,
  coordSimplex,
  decrossDfs,
  decrossTwoLayer,
  graph as createDag,
  layeringLongestPath,
  layeringSimplex,
  sugiyama,
  type Graph,
  type GraphNode,
} from 'd3-dag';
import { hasEnded, releaseOfJob, type Job } from '../../engine/job/job';
import { hasArrived, typeOfOutcome, type Outcome } from '../../engine/job/journal';
import { deriveId, keyedHash, type KeyedHash } from '../../engine/linkage/digests';
import { at, groupBy } from '../../engine/plan/collections';
import type { Action } from '../../engine/plan/decide';
import { TYPE_INDEX_PAGE, type TypeIndexItem } from '../../engine/plan/describe';
import { isNode } from '../../engine/plan/nodes';
import type { PlanEntry, TypeReference } from '../../engine/plan/plan';
import { nameOf, shortNameOf, type ResourceSummary } from '../../engine/plan/summary';
import { requireDefinitions, type Environment } from '../../engine/run/environment';
import { applyLinks, parseBody } from '../../engine/stage/bodies';
import { findLinkageKey } from '../../engine/store/checks';
import { loadJob } from '../../engine/store/jobs';
import { loadOutcomes } from '../../engine/store/journal';
import { loadPlan, loadTransaction } from '../../engine/store/staging';
import { findItems, type Store } from '../../engine/store/store';
import { summarise } from '../../fhir/identify';
import { printJson } from '../../fhir/json';
import { withId, type Resource } from '../../fhir/resource';

/** What the preview's picture asks for. All comes from the store. `place` counts within a type, from 0. */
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

async function listMembers(
  store: Store,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<Member[]> {
  const job = await loadJob(store, jobId);
  // A job that keeps a retry queue has no type index any more.
  if (hasEnded(job) || job.retryQueue) {
    const isOfType = (outcome: Outcome): boolean => typeOfOutcome(outcome) === type;
    const arrivals = await findItems(
      store.outcomes,
      { jobId },
      (outcome) => hasArrived(outcome) && isOfType(outcome),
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

async function readTypeIndex(
  store: Store,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<TypeIndexItem[]> {
  const items: TypeIndexItem[] = [];
  while (items.length < count) {
    const next = place + items.length;
    const page = (await store.typeIndex.get([jobId, type, Math.floor(next / TYPE_INDEX_PAGE)]))?.items ?? [];
    const taken = page.slice(next % TYPE_INDEX_PAGE).slice(0, count - items.length);
    if (taken.length === 0) break;
    items.push(...taken);
  }
  return items;
}

export interface MemberDetail {
  name: string;
  action: Action;
  /** Why the resource is part of the job. */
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

async function describeMember(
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
      ? (
          await findItems(
            store.findings,
            { jobId, kind: action === 'hold' ? 'held-back' : 'conflict' },
            ({ subject }) => subject === nameOf(summary),
            1,
          )
        )[0]
      : undefined;
  const outcome = rewriting?.outcome;
  const linesOf = (resource: Resource, id?: string): string[] =>
    printJson(withId(resource, id), 2).split('\n');
  const before = linesOf(parseBody(body), summary.id);
  const after = rewriting && linesOf(rewriting.resource, rewriting.id);
  return {
    name: shortNameOf(summary),
    action,
    why: explainInclusion(summary, referrers?.[referrerSlot]),
    obstacle: obstacle?.detail,
    outcome: outcome && { status: outcome.status, reference: outcome.reference, reason: outcome.reason },
    links: rewriting?.links.slice(0, MOST_LINKS) ?? [],
    before: mark(before, after ?? before),
    after: after && mark(after, before),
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

interface RewrittenLink {
  from: string;
  /** Absent if the link is taken out. */
  to?: string;
}

/** Rewrites a staged body as the target will hold it, as far as that is known. Undefined if the plan does not write it. */
async function foreseeRewriting(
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
  const id = hash ? (derivedId ?? deriveId(hash, identity)) : `‹new id of ${name}›`;
  return existing?.reference ?? `${type}/${id}`;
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

export type Point = [x: number, y: number];

export interface Box {
  type: string;
  width: number;
  height: number;
}

export interface Picture {
  width: number;
  height: number;
  /** Each at its centre, from left to right. */
  boxes: Array<Box & { centre: Point }>;
  /** Each from the edge of the box that refers. A type's references to itself have none. */
  arrows: Array<TypeReference & { points: Point[] }>;
}

const GAP = { between: 52, within: 9 };
const ARROWHEAD = 8;
/** With more than this, the layout that looks best takes seconds. */
const FEW_ARROWS = 90;

/** Puts each type to the right of those that it refers to. */
export function layOut(boxes: Box[], references: TypeReference[]): Picture {
  const dag = createDag<Box, TypeReference>();
  const nodes = new Map(boxes.map((box) => [box.type, dag.node(box)]));
  // The heaviest come first, so that only light ones are turned around to keep the graph acyclic.
  for (const reference of references.toSorted((a, b) => b.count - a.count)) {
    const [from, to] = [nodes.get(reference.from), nodes.get(reference.to)];
    if (!from || !to || from === to) continue;
    if (leadsTo(from, to)) dag.link(from, to, reference);
    else dag.link(to, from, reference);
  }
  if (boxes.length === 0) return { width: 0, height: 0, boxes: [], arrows: [] };

  const size = arrange(dag);
  const halfColumns = new Map<number, number>();
  for (const { y, data } of dag.nodes())
    halfColumns.set(y, Math.max(halfColumns.get(y) ?? 0, data.width / 2));
  return {
    width: size.height,
    height: size.width,
    boxes: [...dag.nodes()]
      .sort((a, b) => a.y - b.y || a.x - b.x)
      .map(({ x, y, data }) => ({ ...data, centre: [y, x] })),
    arrows: [...dag.links()].map(({ source, target, data, points }) => {
      const route = routeOf(points, [source.data, target.data], halfColumns);
      return { ...data, points: source.data.type === data.from ? route : route.reverse() };
    }),
  };
}

function leadsTo(start: GraphNode<Box>, end: GraphNode<Box>): boolean {
  const seen = new Set([start]);
  for (const node of seen) for (const child of node.children()) seen.add(child);
  return seen.has(end);
}

/** d3-dag's layers run downwards, so its x and y are the picture's y and x. */
function arrange(dag: Graph<Box, TypeReference>): { width: number; height: number } {
  const layout = sugiyama()
    .nodeSize(({ data }: GraphNode<Box>) => [data.height, data.width] as const)
    .gap([GAP.within, GAP.between]);
  return dag.nlinks() <= FEW_ARROWS
    ? layout.layering(layeringSimplex()).decross(decrossTwoLayer()).coord(coordSimplex())(dag)
    : layout.layering(layeringLongestPath()).decross(decrossDfs()).coord(coordGreedy())(dag);
}

/** Pairs of points. An arrow runs level between the two of a pair, past a column's boxes, and bends only between pairs. */
function routeOf(points: Point[], [left, right]: [Box, Box], halfColumns: Map<number, number>): Point[] {
  const route = points.flatMap(([y, x]): Point[] => {
    const half = (halfColumns.get(x) ?? 0) + ARROWHEAD;
    return [
      [x - half, y],
      [x + half, y],
    ];
  });
  at(route, 0)[0] = at(points, 0)[1] + left.width / 2;
  at(route, route.length - 1)[0] = at(points, points.length - 1)[1] - right.width / 2;
  return route;
}

/** Empty once the job has ended. */
async function loadStaged(
  store: Store,
  jobId: string,
  chunk: number,
): Promise<[ResourceSummary[], string[]]> {
  const key: [string, number] = [jobId, chunk];
  return [(await store.summaries.get(key))?.items ?? [], (await store.bodies.get(key))?.items ?? []];
}
