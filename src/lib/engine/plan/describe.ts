// What the preview shows of a plan: its counts, its findings, and the index of its resources by type.
import type { DateSpan } from '../../fhir/dates';
import { parseRestReference } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { at, getOrAdd, increment, inOrderOfKeys } from './collections';
import type { Action, Actions, Matched } from './decide';
import { isNode, type Nodes, type PlanNode } from './nodes';
import { edgesOf, type Workload } from './order';
import type { ActionCounts, Preview, TypeReference } from './plan';
import { findingOn, listNames, nameOf } from './summary';

const NONE = -1;

/** The counts of resources, of references between types, and of the links that do not lead to the target. */
export function countNodes(
  nodes: Nodes,
  actions: Actions,
  isInCycle: (from: number, to: number) => boolean,
  hides: Matched['hides'] = () => false,
): Omit<Preview, 'transactions' | 'withUnresolved'> {
  const none = (): ActionCounts => ({ create: 0, update: 0, skip: 0, conflict: 0, hold: 0, pulledIn: 0 });
  const [totals, byType] = [none(), new Map<string, ActionCounts>()];
  const pairs = new Map<string, Map<string, TypeReference>>();
  const [hosts, bases] = [new Map<string, number>(), new Map<string, number>()];
  let invalid = 0;
  let dates: DateSpan | undefined;
  nodes.forEach(({ summary, targets, isPulledIn }, node) => {
    const [from, action] = [summary.type, actions.at(node)];
    for (const counts of [totals, getOrAdd(byType, from, none)]) {
      counts[action]++;
      if (isPulledIn) counts.pulledIn++;
    }
    if (summary.problems) invalid++;
    const span = summary.dates;
    dates ??= span;
    if (span && dates && span[0] < dates[0]) dates[0] = span[0];
    if (span && dates && span[1] > dates[1]) dates[1] = span[1];

    const arrives = action !== 'hold' && action !== 'conflict';
    const outgoing = getOrAdd(pairs, from, () => new Map());
    targets.forEach((target, link) => {
      if (isNode(target)) {
        const to = nodes.at(target).summary.type;
        const reference = getOrAdd(outgoing, to, () => ({ from, to, count: 0 }));
        reference.count++;
        if (isInCycle(node, target)) reference.isInCycle = true;
      } else if (target?.cause === 'other-server') increment(bases, target.rest?.base);
      else if (!target && arrives && !hides(at(summary.links, link), target))
        increment(hosts, hostOf(at(summary.links, link).text));
    });
    if (arrives) for (const host of summary.hosts ?? []) increment(hosts, host);
  });
  const types = inOrderOfKeys(byType).map(([type, counts]) => ({ type, ...counts }));
  const references = inOrderOfKeys(pairs).flatMap(([, to]) => inOrderOfKeys(to).map(([, pair]) => pair));
  const mostFirst = (counts: Map<string, number>): Array<[string, number]> =>
    inOrderOfKeys(counts).sort(([, a], [, b]) => b - a);
  return {
    types,
    totals,
    invalid,
    dates,
    references,
    hosts: mostFirst(hosts),
    likelyBases: mostFirst(bases),
  };
}

function hostOf(link: string): string | undefined {
  return URL.canParse(link) ? new URL(link).host : undefined;
}

/** Notes cycles and dropped versions. */
export function describeNodes({ nodes, findings, note }: Matched, { components, needs }: Workload): void {
  components.forEach((members) => {
    if (members.length === 1 && !edgesOf(needs, at(members, 0)).includes(at(members, 0))) return;
    const subject = listNames(members.map((node) => nodes.at(node).summary));
    const detail =
      members.length > 1 ? `These ${members.length} refer to each other.` : 'It refers to itself.';
    findings.push({ kind: 'cycle', subject, detail });
  });
  for (const node of nodes.where(({ summary }) => summary.hasSpecialLinks)) {
    const { summary, targets } = nodes.at(node);
    for (const [link, { text }] of summary.links.entries())
      if (targets[link] !== undefined && text.includes('/_history/') && parseRestReference(text))
        note('notice', node, `The version in ${text} is dropped, since the target numbers its own versions.`);
  }
}

/** The findings on what was pulled in or is not valid. Every resource may have one, so each is made when it is asked for. */
export function* remarksOn(nodes: Nodes): Generator<Finding> {
  const referrerOf = firstReferrers(nodes);
  for (let node = 0; node < nodes.length; node++) {
    const [{ summary }, referrer] = [nodes.at(node), referrerOf(node)];
    if (referrer) yield findingOn(summary, 'pulled-in', `${nameOf(referrer.summary)} refers to it.`);
    for (const [kind, detail] of summary.problems?.byKind ?? [])
      yield findingOn(summary, `invalid-${kind}`, detail);
  }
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
export function* typeIndexOf(matched: Matched, actions: Actions): Generator<TypeIndexPage> {
  const { nodes } = matched;
  const referrerOf = firstReferrers(nodes);
  const open = new Map<string, TypeIndexPage>();
  for (const node of nodes.keys()) {
    const { type, body } = nodes.at(node).summary;
    const item: TypeIndexItem = [node, actions.at(node), body.chunk, body.slot];
    const place = referrerOf(node)?.summary.body;
    if (place) item.push(place.chunk, place.slot);
    const page = getOrAdd(open, type, () => ({ type, index: 0, items: [] }));
    const copy = actions.at(node) === 'skip' ? matched.copyOf(node) : undefined;
    if (copy) (page.skipped ??= []).push([node, copy.reference]);
    if (page.items.push(item) < TYPE_INDEX_PAGE) continue;
    yield page;
    open.set(type, { type, index: page.index + 1, items: [] });
  }
  yield* [...open.values()].filter(({ items }) => items.length > 0);
}

/** For each resource that was pulled in, the first other one that refers to it. */
function firstReferrers(nodes: Nodes): (node: number) => PlanNode | undefined {
  if (!nodes.some(({ isPulledIn }) => isPulledIn)) return () => undefined;
  const referrers = new Int32Array(nodes.length).fill(NONE);
  nodes.forEach(({ targets }, node) => {
    for (const target of targets.filter(isNode))
      if (target !== node && referrers[target] === NONE && nodes.at(target).isPulledIn)
        referrers[target] = node;
  });
  return (node) => (referrers[node] === NONE ? undefined : nodes.at(at(referrers, node)));
}
