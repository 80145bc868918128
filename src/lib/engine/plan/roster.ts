// A plan's resources by type, also those that it does not write. The roster says where each is staged, and no more.
import { at } from './collections';
import { isNode, type Action } from './decide';
import type { Nodes } from './nodes';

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
