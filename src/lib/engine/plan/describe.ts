// What the preview says of a plan, beyond its decisions.
import { findRepeats } from '../../compact/compact';
import { parseRestReference } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { at, compareText } from './collections';
import { isNode, type Action } from './decide';
import type { Nodes } from './nodes';
import { edgesOf, type Components, type Graph } from './order';
import type { Preview } from './plan';
import { listNames, nameOf } from './summary';
import type { SummaryRow } from './summary-table';

export function describeCycles(nodes: Nodes, components: Components, needs: Graph): Finding[] {
  const cycles = components.where(
    (members) => members.length > 1 || edgesOf(needs, at(members, 0)).includes(at(members, 0)),
  );
  return Array.from(components.select(cycles), (members) => ({
    kind: 'cycle',
    subject: listNames(members.map((node) => nodes.at(node).summary)),
    detail: members.length === 1 ? 'It refers to itself.' : `These ${members.length} refer to each other.`,
  }));
}

export function* describeLinks(nodes: Nodes): Generator<Finding> {
  for (const node of nodes) {
    const { summary } = node;
    for (const [link, { text }] of summary.hasOddLinks ? summary.links.entries() : []) {
      if (node.targets[link] === undefined || !text.includes('/_history/') || !parseRestReference(text))
        continue;
      const detail = `The version in ${text} is dropped, since the target numbers its own versions.`;
      yield { kind: 'notice', subject: nameOf(summary), detail };
    }
  }
  for (const [node, referrer] of firstReferrers(nodes)) {
    const detail = `${nameOf(nodes.at(referrer).summary)} refers to it.`;
    yield { kind: 'pulled-in', subject: nameOf(nodes.at(node).summary), detail };
  }
}

export function* describeProblems(nodes: Nodes): Generator<Finding> {
  for (const { summary } of nodes) {
    for (const [kind, detail] of summary.problems?.byKind ?? [])
      yield { kind: `invalid-${kind}`, subject: nameOf(summary), detail };
  }
}

/** `sets` holds the copies of one identity. */
export function describeCopies(sets: SummaryRow[][], written: SummaryRow): Finding {
  const copies = sets.flat();
  const detail =
    sets.length > 1
      ? `${copies.length} entries share this identity but differ, or refer to different things. They stay ${sets.length} resources: ${listNames(copies)}.`
      : copies.every(({ digest }) => digest === written.digest)
        ? `${copies.length} identical copies are one resource.`
        : `${copies.length} differing copies are one resource. This one is kept over ${listNames(copies.filter((copy) => !copy.isSameRowAs(written)))}.`;
  return { kind: 'copies', subject: nameOf(written), detail };
}

/** Generators that give each entry a fresh fullUrl make one resource look like several. */
export function describeLookAlikes(nodes: Nodes): Finding[] {
  const repeats = findRepeats(nodes.length, (node) => {
    const { summary } = nodes.at(node);
    return summary.origin && summary.id !== undefined ? `${summary.id} ${summary.digest}` : undefined;
  });
  return [...repeats.values()]
    .map((alike) => alike.map((node) => nodes.at(node).summary))
    .filter((alike) => alike.some(({ fullUrl }) => fullUrl !== at(alike, 0).fullUrl))
    .map((alike) => ({
      kind: 'copies',
      subject: listNames(alike),
      detail: `They have one id and the same content, but different fullUrls, so they stay ${alike.length} resources.`,
    }));
}

/** Counts the links that will lead beyond the target, and those that wait for the user's word on their server. */
export function countOutsideLinks(
  nodes: Nodes,
  arrives: (node: number) => boolean,
): Pick<Preview, 'hosts' | 'likelyBases'> {
  const [hosts, bases] = [new Map<string, number>(), new Map<string, number>()];
  const count = (counts: Map<string, number>, key: string | undefined): void =>
    void (key && counts.set(key, (counts.get(key) ?? 0) + 1));
  nodes.forEach(({ summary, targets }, node) => {
    targets.forEach((target, link) => {
      if (typeof target === 'object' && target.cause === 'other-server') count(bases, target.rest?.base);
      if (target === undefined && arrives(node)) count(hosts, hostOf(summary.links[link]?.text));
    });
    if (arrives(node)) for (const host of summary.hosts ?? []) count(hosts, host);
  });
  return { hosts: mostFirst(hosts), likelyBases: mostFirst(bases) };
}

function hostOf(link = ''): string | undefined {
  return URL.canParse(link) ? new URL(link).host : undefined;
}

function mostFirst(counts: Map<string, number>): Array<[string, number]> {
  return [...counts].sort(([a, first], [b, second]) => second - first || compareText(a, b));
}

/** The references from the resources of one type to those of another, or of the same. */
export interface TypeReference {
  from: string;
  to: string;
  count: number;
  /** Some of them lie on a cycle of resources. Types may refer to each other without one. */
  isInCycle?: true;
}

export function countTypeReferences(
  nodes: Nodes,
  isInCycle: (from: number, to: number) => boolean,
): TypeReference[] {
  const byType = new Map<string, Map<string, TypeReference>>();
  nodes.forEach(({ summary: { type: from }, targets }, node) => {
    const references = byType.get(from) ?? new Map<string, TypeReference>();
    byType.set(from, references);
    for (const target of targets) {
      if (!isNode(target)) continue;
      const to = nodes.at(target).summary.type;
      const reference = references.get(to) ?? { from, to, count: 0 };
      if (reference.count++ === 0) references.set(to, reference);
      if (isInCycle(node, target)) reference.isInCycle = true;
    }
  });
  return [...byType.values()]
    .flatMap((references) => [...references.values()])
    .sort((a, b) => compareText(a.from, b.from) || compareText(a.to, b.to));
}

// A plan's resources by type, also those that it does not write. The roster says where each is staged, and no more.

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
}

export function* typeIndexOf(nodes: Nodes, actions: Action[]): Generator<TypeIndexPage> {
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
    if (page.items.push(item) < TYPE_INDEX_PAGE) continue;
    yield page;
    open.set(type, { type, index: page.index + 1, items: [] });
  }
  yield* [...open.values()].filter(({ items }) => items.length > 0);
}

/** For each resource that was pulled in, the first other one that refers to it. */
export function firstReferrers(nodes: Nodes): Map<number, number> {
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
