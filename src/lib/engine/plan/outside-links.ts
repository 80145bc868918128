import { compareText } from './collections';
import type { Nodes } from './nodes';
import type { Preview } from './plan';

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
