// What the preview shows of a plan: its counts, its findings, and the index of its resources by type.
import { spanOf, type DateSpan } from '../../fhir/dates';
import { parseRestReference } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { at, compareText, getOrAdd } from './collections';
import { copyOf, type Action, type Matched } from './decide';
import { isNode, type Nodes } from './nodes';
import { edgesOf, type Components, type Graph } from './order';
import type { Preview } from './plan';
import { findingOn, listNames, nameOf } from './summary';

export type ActionCounts = Record<Action | 'pulledIn', number>;

/** The references from the resources of one type to those of another, or of the same. */
export interface TypeReference {
  from: string;
  to: string;
  count: number;
  /** Some of them lie on a cycle of resources. Types may refer to each other without one. */
  isInCycle?: true;
}

export function countResources(
  nodes: Nodes,
  actions: Action[],
): Pick<Preview, 'types' | 'totals' | 'invalid' | 'dates'> {
  const none = (): ActionCounts => ({ create: 0, update: 0, skip: 0, conflict: 0, hold: 0, pulledIn: 0 });
  const [totals, byType] = [none(), new Map<string, ActionCounts>()];
  let invalid = 0;
  let dates: DateSpan | undefined;
  nodes.forEach(({ summary, isPulledIn }, node) => {
    for (const counts of [totals, getOrAdd(byType, summary.type, none)]) {
      counts[at(actions, node)]++;
      if (isPulledIn) counts.pulledIn++;
    }
    if (summary.problems) invalid++;
    if (summary.dates) dates = spanOf([...(dates ?? []), ...summary.dates]);
  });
  const types = [...byType].map(([type, counts]) => ({ type, ...counts }));
  return { types: types.sort((a, b) => compareText(a.type, b.type)), totals, invalid, dates };
}

export function countTypeReferences(
  nodes: Nodes,
  isInCycle: (from: number, to: number) => boolean,
): TypeReference[] {
  const byType = new Map<string, Map<string, TypeReference>>();
  nodes.forEach(({ summary: { type: from }, targets }, node) => {
    const references = getOrAdd(byType, from, () => new Map<string, TypeReference>());
    for (const target of targets.filter(isNode)) {
      const to = nodes.at(target).summary.type;
      const reference = getOrAdd(references, to, () => ({ from, to, count: 0 }));
      reference.count++;
      if (isInCycle(node, target)) reference.isInCycle = true;
    }
  });
  return [...byType.values()]
    .flatMap((references) => [...references.values()])
    .sort((a, b) => compareText(a.from, b.from) || compareText(a.to, b.to));
}

/** Counts the links that will lead beyond the target, and those that wait for the user's word on their server. */
export function countOutsideLinks(nodes: Nodes, actions: Action[]): Pick<Preview, 'hosts' | 'likelyBases'> {
  const [hosts, bases] = [new Map<string, number>(), new Map<string, number>()];
  const count = (counts: Map<string, number>, key: string | undefined): void =>
    void (key && counts.set(key, (counts.get(key) ?? 0) + 1));
  const hostOf = (link = ''): string | undefined => (URL.canParse(link) ? new URL(link).host : undefined);
  nodes.forEach(({ summary, targets }, node) => {
    const arrives = actions[node] !== 'hold' && actions[node] !== 'conflict';
    targets.forEach((target, link) => {
      if (typeof target === 'object' && target.cause === 'other-server') count(bases, target.rest?.base);
      if (target === undefined && arrives) count(hosts, hostOf(summary.links[link]?.text));
    });
    if (arrives) for (const host of summary.hosts ?? []) count(hosts, host);
  });
  const mostFirst = (counts: Map<string, number>): Array<[string, number]> =>
    [...counts].sort(([a, first], [b, second]) => second - first || compareText(a, b));
  return { hosts: mostFirst(hosts), likelyBases: mostFirst(bases) };
}

/** Cycles, dropped versions, what was pulled in, and what is not valid. */
export function* describeNodes(nodes: Nodes, components: Components, needs: Graph): Generator<Finding> {
  for (const members of components) {
    if (members.length === 1 && !edgesOf(needs, at(members, 0)).includes(at(members, 0))) continue;
    const detail =
      members.length === 1 ? 'It refers to itself.' : `These ${members.length} refer to each other.`;
    yield { kind: 'cycle', subject: listNames(members.map((node) => nodes.at(node).summary)), detail };
  }
  for (const node of nodes) {
    const { summary } = node;
    for (const [link, { text }] of summary.hasSpecialLinks ? summary.links.entries() : []) {
      if (node.targets[link] === undefined || !text.includes('/_history/') || !parseRestReference(text))
        continue;
      yield findingOn(
        summary,
        'notice',
        `The version in ${text} is dropped, since the target numbers its own versions.`,
      );
    }
  }
  for (const [node, referrer] of firstReferrers(nodes))
    yield findingOn(
      nodes.at(node).summary,
      'pulled-in',
      `${nameOf(nodes.at(referrer).summary)} refers to it.`,
    );
  for (const { summary } of nodes)
    for (const [kind, detail] of summary.problems?.byKind ?? [])
      yield findingOn(summary, `invalid-${kind}`, detail);
}

export const TYPE_INDEX_PAGE = 1000;

/** A tuple, since a million of them are stored. The last two place the resource that pulled it in. */
export type TypeIndexItem = [
  node: number,
  action: Action,
  chunk: number,
  slot: number,
  referrerChunk?: number,
  referrerSlot?: number,
];

export interface TypeIndexPage {
  type: string;
  index: number;
  items: TypeIndexItem[];
  /** The earlier copies of those that the plan skips. */
  skipped?: Array<[node: number, reference: string]>;
}

/** Where each resource is staged, by type, also for those that the plan does not write. */
export function* typeIndexOf(nodes: Nodes, actions: Action[], matched: Matched): Generator<TypeIndexPage> {
  const referrers = firstReferrers(nodes);
  const open = new Map<string, TypeIndexPage>();
  for (const node of nodes.keys()) {
    const { type, body } = nodes.at(node).summary;
    const item: TypeIndexItem = [node, at(actions, node), body.chunk, body.slot];
    const referrer = referrers.get(node);
    if (referrer !== undefined) {
      const { chunk, slot } = nodes.at(referrer).summary.body;
      item.push(chunk, slot);
    }
    const page = open.get(type) ?? { type, index: 0, items: [] };
    open.set(type, page);
    const copy = actions[node] === 'skip' ? copyOf(matched, node) : undefined;
    if (copy) (page.skipped ??= []).push([node, copy.reference]);
    if (page.items.push(item) < TYPE_INDEX_PAGE) continue;
    yield page;
    open.set(type, { type, index: page.index + 1, items: [] });
  }
  yield* [...open.values()].filter(({ items }) => items.length > 0);
}

/** For each resource that was pulled in, the first other one that refers to it. */
function firstReferrers(nodes: Nodes): Map<number, number> {
  const referrers = new Map<number, number>();
  if (!nodes.some(({ isPulledIn }) => isPulledIn)) return referrers;
  nodes.forEach(({ targets }, node) => {
    for (const target of targets) {
      if (isNode(target) && target !== node && !referrers.has(target) && nodes.at(target).isPulledIn)
        referrers.set(target, node);
    }
  });
  return referrers;
}
