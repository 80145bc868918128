// The plan cut down to a fixture, and without what there was to say of the rest.
import { isCanonical } from '../../fhir/canonical';
import { textIn } from '../../fhir/json';
import { walk } from '../../fhir/model/definitions';
import { parseRestReference } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { isListingGap } from '../match/members';
import { append, getOrAdd, inOrderOfKeys } from '../plan/collections';
import { addReferred, isNode, selectNodes, type LinkTarget, type Nodes } from '../plan/nodes';
import type { FixtureCount } from '../plan/plan';
import { nameOf, type ResourceSummary } from '../plan/summary';
import type { Summaries } from '../plan/summary-table';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { chooseFixture } from './fixture-choice';

export interface Cut {
  nodes: Nodes;
  counts: FixtureCount[];
  has(summary: { row: number }): boolean;
  /** Drops the findings that are only about what is cut. */
  filterFindings(findings: Finding[]): Finding[];
}

/** Comes after the screens, so that nothing which they leave out takes up a place. `read` is all that is staged. */
export async function cutFixture(run: Run, nodes: Nodes, read: Summaries): Promise<Cut | undefined> {
  const { selection, options } = run.job.recipe;
  if (selection.perType === undefined) return undefined;
  const { chosen, kept, passedOver, sort } = chooseFixture(nodes, selection.perType, await run.definitions());
  await addNamedDefinitions(run, nodes, kept);

  const counts = new Map<string, FixtureCount>();
  const countOf = (node: number): FixtureCount => {
    const { type } = nodes.at(node).summary;
    return getOrAdd(counts, type, () => ({ type, chosen: 0, referredTo: 0, cut: 0, passedOver: 0 }));
  };
  for (const node of nodes.keys())
    countOf(node)[chosen.has(node) ? 'chosen' : kept.has(node) ? 'referredTo' : 'cut']++;
  for (const node of passedOver) if (!kept.has(node)) countOf(node).passedOver++;

  const redirect = (to: LinkTarget): LinkTarget =>
    isNode(to) && !kept.has(to) ? { key: nodes.at(to).identity, cause: 'missing', isOfPackage: true } : to;
  const members = selectNodes(nodes, sort(kept), { chosen, redirect });
  const rows = new Set(Array.from(members, ({ summary }) => summary.row));
  const filterFindings = (findings: Finding[]): Finding[] => {
    const ofRead = mentionsIn(read, findings);
    const ofKept = mentionsIn(
      members.map(({ summary }) => summary),
      findings,
    );
    // What could not be fetched may have tied more to a record, so a sync has to know of it.
    const isNeeded = (finding: Finding): boolean => options.sync === true && isListingGap(finding);
    return findings.filter((finding) => ofKept(finding) || !ofRead(finding) || isNeeded(finding));
  };
  const byType = inOrderOfKeys(counts).map(([, row]) => row);
  return { nodes: members, counts: byType, has: ({ row }) => rows.has(row), filterFindings };
}

/** A canonical URL is no link, and yet an answer is of little use without its Questionnaire. */
async function addNamedDefinitions(run: Run, nodes: Nodes, kept: Set<number>): Promise<void> {
  const [definitions, bodies] = [await run.definitions(), new Bodies(run)];
  const byUrl = new Map<string, number[]>();
  for (const node of nodes.where(({ summary }) => isCanonical(definitions, summary.type))) {
    const url = kept.has(node) ? undefined : textIn((await bodies.read(nodes.at(node).summary.body)).url);
    if (url !== undefined) append(byUrl, url, node);
  }
  // In the order of staging, or each could cost a read of its whole row.
  const chunkOf = (node: number): number => nodes.at(node).summary.body.chunk;
  const pending = byUrl.size > 0 ? [...kept].sort((a, b) => chunkOf(a) - chunkOf(b)) : [];
  for (const node of pending) {
    run.signal.throwIfAborted();
    for (const { value } of walk(definitions, await bodies.read(nodes.at(node).summary.body))) {
      const named = typeof value === 'string' && byUrl.get(value.replace(/[|#].*/s, ''));
      if (named) pending.push(...addReferred(nodes, kept, named));
    }
  }
}

/** Gives the test for whether one of the findings is about one of the resources, or about what was fetched for its sake. */
function mentionsIn(
  summaries: Iterable<ResourceSummary>,
  findings: Finding[],
): (finding: Finding) => boolean {
  const subjects = new Set(findings.map(({ subject }) => subject));
  const [named, linked] = [new Set<string>(), new Set<string>()];
  for (const summary of subjects.size > 0 ? summaries : []) {
    if (subjects.has(nameOf(summary))) named.add(nameOf(summary));
    for (const { text, resolveAs } of summary.origin ? [] : summary.links) {
      const address = parseRestReference(resolveAs ?? text)?.address ?? '';
      if (subjects.has(address)) linked.add(address);
    }
  }
  // Anything else that is unreadable was asked for, and might have been chosen.
  return ({ kind, subject }) =>
    named.has(subject) || (linked.has(subject) && (kind !== 'unreadable' || subject.startsWith('Binary/')));
}
