// What the preview says of a plan, beyond its decisions.
import type { Finding } from '../fhir/finding';
import { parseRestReference } from '../fhir/reference';
import { at } from './collections';
import { isNode } from './decide';
import { edgesOf, type Graph } from './graph';
import { listNames, nameOf } from './head';
import type { PlanNode } from './nodes';

export function describeCycles(nodes: PlanNode[], components: number[][], needs: Graph): Finding[] {
  return components
    .filter((members) => members.length > 1 || edgesOf(needs, at(members, 0)).includes(at(members, 0)))
    .map((members) => ({
      kind: 'cycle',
      subject: listNames(members.map((node) => at(nodes, node).head)),
      detail: members.length === 1 ? 'It refers to itself.' : `These ${members.length} refer to each other.`,
    }));
}

export function describeLinks(nodes: PlanNode[]): Finding[] {
  const findings: Finding[] = [];
  const explained = new Set<number>();
  nodes.forEach(({ head, targets }, node) =>
    targets.forEach((target, link) => {
      if (target === undefined) return;
      const { text } = at(head.links, link);
      if (text.includes('/_history/') && parseRestReference(text)) {
        const detail = `The version in ${text} is dropped, since the target numbers its own versions.`;
        findings.push({ kind: 'notice', subject: nameOf(head), detail });
      }
      if (isNode(target) && target !== node && at(nodes, target).isPulledIn && !explained.has(target)) {
        explained.add(target);
        findings.push({
          kind: 'pulled-in',
          subject: nameOf(at(nodes, target).head),
          detail: `${nameOf(head)} refers to it.`,
        });
      }
    }),
  );
  return findings;
}

export function describeProblems(nodes: PlanNode[]): Finding[] {
  return nodes.flatMap(({ head }) =>
    (head.problems?.byKind ?? []).map(([kind, detail]): Finding => ({
      kind: `invalid-${kind}`,
      subject: nameOf(head),
      detail,
    })),
  );
}
