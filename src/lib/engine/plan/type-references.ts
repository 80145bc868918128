import { compareText } from './collections';
import { isNode } from './decide';
import type { Nodes } from './nodes';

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
