// What the preview says of a plan, beyond its decisions.
import { findRepeats } from '../../compact/compact';
import { parseRestReference } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { at } from './collections';
import { edgesOf, type Components, type Graph } from './graph';
import { listNames, nameOf } from './head';
import type { SummaryRow } from './head-row';
import type { Nodes } from './nodes';
import { firstReferrers } from './roster';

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
