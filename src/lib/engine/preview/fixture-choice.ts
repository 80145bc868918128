// Chooses a fixture: the newest so many of each type in each patient's record.
import { timeOf } from '../../fhir/clinical-time';
import type { Definitions } from '../../fhir/model/definitions';
import { patientNamedBy } from '../deidentify/patients';
import { compareText, getOrAdd, groupBy, increment } from '../plan/collections';
import { addReferred, isNode, linkGraphOf, type Nodes, type PlanNode } from '../plan/nodes';
import { edgesOf, reverse } from '../plan/order';
import { isCommon } from '../plan/record-parts';

/** Types that list other resources, and may list a whole record. Those that can be about the others come last. */
const LISTING_TYPES = [
  'Composition',
  'DocumentManifest',
  'List',
  'MeasureReport',
  'Provenance',
  'AuditEvent',
];

/** The record of all resources, in a job without patients. */
const WHOLE_JOB = ['job'];

/** By node, the keys of the patients in whose records it counts. */
type Records = Array<string[] | undefined>;

export interface Fixture {
  chosen: Set<number>;
  /** The chosen, and all that their links lead to, but for those of a package's guide. */
  kept: Set<number>;
  /** Listing resources that would have been chosen, but for how much they would bring along. */
  passedOver: number[];
  /** Puts nodes in an order that depends on nothing but their content, record by record. */
  sort(members: Iterable<number>): number[];
}

export function chooseFixture(nodes: Nodes, perType: number, definitions: Definitions): Fixture {
  const records = findRecords(nodes, definitions);
  const [chosen, kept, passedOver] = [new Set<number>(), new Set<number>(), [] as number[]];
  const choose = (node: number): void => {
    chosen.add(node);
    addReferred(nodes, kept, [node]);
  };
  const bringsTooMuch = (start: number): boolean => {
    const [reached, counts] = [new Set([start]), new Map<string, number>()];
    for (const node of reached) {
      const { summary, targets } = nodes.at(node);
      if (node !== start && records[node]) increment(counts, summary.type);
      if ((counts.get(summary.type) ?? 0) > perType) return true;
      for (const target of targets) if (isNode(target) && !kept.has(target)) reached.add(target);
    }
    return false;
  };

  // A guide lists all its examples, and is whole without them.
  for (const guide of nodes.where(
    ({ summary }) => summary.type === 'ImplementationGuide' && isDefinition(summary),
  ))
    kept.add(guide);
  const candidates: number[] = [];
  nodes.forEach(({ summary, isPulledIn }, node) => {
    if (isPulledIn) return;
    if (summary.type === 'Patient' || isDefinition(summary)) choose(node);
    else if (records[node]) candidates.push(node);
  });
  const byType = [...groupBy(candidates, (node) => nodes.at(node).summary.type)];
  for (const [type, members] of byType.sort(
    ([a], [b]) => LISTING_TYPES.indexOf(a) - LISTING_TYPES.indexOf(b),
  )) {
    const taken = new Map<string, number>();
    for (const node of newestFirst(nodes, members)) {
      const patients = records[node] ?? [];
      if (patients.some((patient) => taken.get(patient) === perType)) continue;
      if (LISTING_TYPES.includes(type) && bringsTooMuch(node)) passedOver.push(node);
      else {
        choose(node);
        for (const patient of patients) increment(taken, patient);
      }
    }
  }
  const placeOf = (node: number): string =>
    `${records[node]?.[0] ?? ''}\n${nodes.at(node).summary.type}\n${tieBreakerOf(nodes.at(node))}`;
  const sort = (members: Iterable<number>): number[] =>
    Array.from(members, (node) => ({ node, place: placeOf(node) }))
      .sort((a, b) => compareText(a.place, b.place))
      .map(({ node }) => node);
  return { chosen, kept, passedOver, sort };
}

function isDefinition({ origin }: PlanNode['summary']): boolean {
  return origin?.package?.role === 'definition';
}

/** The undated come last, and only among those does the time of the last update count. */
function newestFirst(nodes: Nodes, members: number[]): number[] {
  const ranked = members.map((node) => {
    const one = nodes.at(node);
    const { clinical, stamp } = one.summary;
    const time = clinical?.time ?? timeOf(stamp.updated) ?? Number.MIN_SAFE_INTEGER;
    return { node, isDated: Number(clinical?.time !== undefined), time, name: tieBreakerOf(one) };
  });
  ranked.sort((a, b) => b.isDated - a.isDated || b.time - a.time || compareText(a.name, b.name));
  return ranked.map(({ node }) => node);
}

/** An id outlasts an edit, and a digest a change of file. An identity comes last, since it may hold a place in a file. */
function tieBreakerOf({ summary: { id, digest }, identity }: PlanNode): string {
  return `${id ?? ''} ${digest.slice(0, 16)} ${identity}`;
}

/** What names no patient is in the records of what it refers to, as a Provenance is. */
function findRecords(nodes: Nodes, definitions: Definitions): Records {
  const byMatchKey = new Map<string, string>();
  for (const { summary, identity } of nodes.filter((node) => node.summary.type === 'Patient'))
    for (const key of summary.matchKeys)
      if (compareText(identity, byMatchKey.get(key) ?? identity) <= 0) byMatchKey.set(key, identity);
  // Most resources have one patient, and share that patient's list.
  const lists = new Map<string, string[]>();
  const listOf = (patients: string[]): string[] | undefined => {
    const distinct = [...new Set(patients)].sort();
    return distinct.length > 0 ? getOrAdd(lists, distinct.join('\n'), () => distinct) : undefined;
  };
  // A Binary is a part of the document that has it, also where it names a patient.
  const mayCount = ({ summary: { type } }: PlanNode): boolean =>
    type !== 'Binary' && !isCommon(definitions, type);
  const records: Records = Array.from(nodes, (node) =>
    mayCount(node) ? listOf(patientsNamedBy(nodes, node, byMatchKey)) : undefined,
  );
  if (lists.size === 0) return records.fill(WHOLE_JOB);

  const links = linkGraphOf(nodes);
  const referrers = reverse(links);
  // Each round looks only at the rounds before it, so that the order of the nodes does not count.
  for (let found = [...nodes.keys()].filter((node) => records[node]); found.length > 0;) {
    const next = new Set<number>();
    for (const node of found) for (const from of edgesOf(referrers, node)) if (!records[from]) next.add(from);
    found = [...next].filter((node) => mayCount(nodes.at(node)));
    const inherited = found.map((node) =>
      listOf([...edgesOf(links, node)].flatMap((to) => records[to] ?? [])),
    );
    found.forEach((node, place) => (records[node] = inherited[place]));
  }
  return records;
}

/** A resource's subjects, or else every patient that it refers to. They need not be in the job. */
function patientsNamedBy(nodes: Nodes, node: PlanNode, byMatchKey: Map<string, string>): string[] {
  const { summary, targets } = node;
  if (summary.type === 'Patient') return [node.identity];
  const linked = (isSubject: boolean): string[] =>
    summary.links.flatMap(({ text }, link) => {
      const target = targets[link];
      if (isSubject && !summary.clinical?.subjects.includes(text)) return [];
      if (isNode(target)) return nodes.at(target).summary.type === 'Patient' ? nodes.at(target).identity : [];
      return patientNamedBy(text, isSubject).length > 0 ? (target?.key ?? text) : [];
    });
  const subjects = linked(true);
  if (subjects.length > 0) return subjects;
  // A stored Bundle describes its patient many times over.
  const [described] = summary.subjects ?? [];
  if (!described) return linked(false);
  const known = summary.subjects?.flatMap(({ matchKeys }) => matchKeys).find((key) => byMatchKey.has(key));
  return [byMatchKey.get(known ?? '') ?? `described ${described.matchKeys[0] ?? described.name}`];
}
