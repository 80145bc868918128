// The preview's picture: types as boxes, the resources of each, and one resource before and after rewriting.
// A plan may be too large to read whole, so the boxes come from the job's counts, and a resource from the type index.
import * as d3 from 'd3-dag';
import { hasEnded } from '../../engine/job/job';
import { hasArrived, typeOfOutcome, type Outcome } from '../../engine/job/journal';
import { at, groupBy } from '../../engine/plan/collections';
import type { Action } from '../../engine/plan/decide';
import type { TypeReference } from '../../engine/plan/plan';
import { excludedNameOf, nameOf, shortNameOf, type ResourceSummary } from '../../engine/plan/summary';
import type { Environment } from '../../engine/run/environment';
import { parseBody } from '../../engine/stage/bodies';
import { loadJob } from '../../engine/store/jobs';
import { findItems, type Store } from '../../engine/store/store';
import { summarise } from '../../fhir/identify';
import { printJson } from '../../fhir/json';
import { withId } from '../../fhir/resource';
import type { Finding, FindingKind } from '../../fhir/wording';
import { foreseeRewriting, loadStaged, readTypeIndex, type Position, type RewrittenLink } from './staged';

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
    members: (jobId, type, place, count) => listMembers(store, { jobId, type, place }, count),
    member: (jobId, type, place) => describeMember(store, { jobId, type, place }),
  };
}

/** One resource of a type: as planned, or after the job's end as it is on the target. */
export type Member = { name: string; title: string; action: Action } | { reference: string };

/** Parsing a page of larger resources would hold up a running job. */
const LONGEST_TITLED = 500_000;

async function listMembers(store: Store, start: Position, count: number): Promise<Member[]> {
  const { jobId, type, place } = start;
  const job = await loadJob(store, jobId);
  // A job that keeps a retry queue has no type index any more.
  if (hasEnded(job) || job.retryQueue) {
    const isWanted = (outcome: Outcome): boolean => hasArrived(outcome) && typeOfOutcome(outcome) === type;
    const arrivals = await findItems(store.outcomes, { jobId }, isWanted, place + count);
    return arrivals.slice(place).map(({ reference = '' }) => ({ reference }));
  }
  const items = await readTypeIndex(store, start, count);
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

export interface MemberDetail {
  name: string;
  /** The resource's name in a recipe's `exclude`, if it has one. */
  excludedAs?: string;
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
const OBSTACLES: Partial<Record<Action, FindingKind>> = { hold: 'held-back', conflict: 'conflict' };

async function describeMember(store: Store, position: Position): Promise<MemberDetail | undefined> {
  const [{ jobId }, [item]] = [position, await readTypeIndex(store, position, 1)];
  if (!item) return undefined;
  const [node, action, chunk, slot, referrerChunk, referrerSlot = 0] = item;
  const [summaries, bodies] = await loadStaged(store, jobId, chunk);
  const [summary, body] = [summaries[slot], bodies[slot]];
  if (!summary || body === undefined) return undefined;
  const job = await loadJob(store, jobId);
  const [referrers] = referrerChunk === undefined ? [] : await loadStaged(store, jobId, referrerChunk);

  const { resource, links = [], outcome } = await foreseeRewriting(store, job, node, body);
  const [kind, isOwn] = [OBSTACLES[action], ({ subject }: Finding): boolean => subject === nameOf(summary)];
  const [obstacle] = kind ? await findItems(store.findings, { jobId, kind }, isOwn, 1) : [];
  const before = printJson(withId(parseBody(body), summary.id), 2).split('\n');
  const after = resource && printJson(resource, 2).split('\n');
  return {
    name: shortNameOf(summary),
    excludedAs: excludedNameOf(summary),
    action,
    why: explainInclusion(summary, referrers?.[referrerSlot]),
    obstacle: obstacle?.detail,
    outcome: outcome && { status: outcome.status, reference: outcome.reference, reason: outcome.reason },
    links: links.slice(0, MOST_LINKS),
    before: mark(before, after ?? before),
    after: after && mark(after, before),
  };
}

function explainInclusion({ origin, position, purpose }: ResourceSummary, by?: ResourceSummary): string {
  if (by) return `It was pulled in, because ${nameOf(by)} refers to it.`;
  const place = position === undefined ? 'in' : `${origin?.unit ?? 'entry'} ${position} of`;
  if (origin) return `It is ${place} ${origin.name}, which you chose.`;
  if (purpose === 'chosen') return 'The source gave it in answer to your search.';
  return 'It was pulled in, because a copy of another resource refers to it.';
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
export type Box = { type: string; width: number; height: number };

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
  const dag = d3.graph<Box, TypeReference>();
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

function leadsTo(start: d3.GraphNode<Box>, end: d3.GraphNode<Box>): boolean {
  const seen = new Set([start]);
  for (const node of seen) for (const child of node.children()) seen.add(child);
  return seen.has(end);
}

/** d3-dag's layers run downwards, so its x and y are the picture's y and x. */
function arrange(dag: d3.Graph<Box, TypeReference>): { width: number; height: number } {
  const layout = d3
    .sugiyama()
    .nodeSize(({ data }: d3.GraphNode<Box>) => [data.height, data.width] as const)
    .gap([GAP.within, GAP.between]);
  return dag.nlinks() <= FEW_ARROWS
    ? layout.layering(d3.layeringSimplex()).decross(d3.decrossTwoLayer()).coord(d3.coordSimplex())(dag)
    : layout.layering(d3.layeringLongestPath()).decross(d3.decrossDfs()).coord(d3.coordGreedy())(dag);
}

/** Pairs of points. An arrow runs level between the two of a pair, past a column's boxes, and bends only between pairs. */
function routeOf(points: Point[], [left, right]: [Box, Box], halfColumns: Map<number, number>): Point[] {
  const route = points.flatMap(([y, x]) => {
    const half = (halfColumns.get(x) ?? 0) + ARROWHEAD;
    return [x - half, x + half].map((edge): Point => [edge, y]);
  });
  at(route, 0)[0] = at(points, 0)[1] + left.width / 2;
  at(route, route.length - 1)[0] = at(points, points.length - 1)[1] - right.width / 2;
  return route;
}
