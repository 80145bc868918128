import { spanOf, type DateSpan } from '../fhir/dates';
import type { Finding } from '../fhir/finding';
import { needsFinalId, type Link } from '../fhir/links';
import type { Stamp } from '../fhir/resource';
import { fillBatches, type BatchLimits } from './batches';
import { at, compareText, groupBy } from './collections';
import { decide, isNode, type Action, type Decisions, type Knowledge } from './decide';
import { describeCycles, describeLinks, describeProblems } from './describe';
import { buildGraph, findComponents, type Graph } from './graph';
import { nameOf, type BodyPlace } from './head';
import { patientsOf, type PlanNode } from './nodes';
import type { Packing } from './download/packing';

export interface PlanLink extends Link {
  /** A node to be created, a resource on the target, or null to unlink. */
  to: number | string | null;
  /** The type of what a `urn:` names, which its text does not show. */
  type?: string;
}

/** One resource to write. */
export interface PlanEntry {
  node: number;
  /** Entries of one cycle share it. */
  component: number;
  name: string;
  type: string;
  body: BodyPlace;
  bytes: number;
  identity: string;
  digest: string;
  altered?: string;
  stamp: Stamp;
  traits: string[];
  /** From `patientsOf`. */
  patients?: string[];
  links: PlanLink[];
  /** The resource to update, and the version that it must still have. */
  existing?: { reference: string; version: string };
  /** The id to write it under, where that is not the one usually derived. */
  derivedId?: string;
  /** The version of what the target holds under that id, if the user has agreed to overwrite it. */
  overwrites?: string;
  /** How it stands in a download. */
  packing?: Packing;
  /** Present once the user has corrected it: the links that it was planned with, some of which it may have lost. */
  sourceLinks?: PlanLink[];
}

export interface PlannedTransaction {
  entries: PlanEntry[];
  /** The places of the transactions that must have ended first. */
  needs: number[];
}

export type ActionCounts = Record<Action | 'pulledIn', number>;

export interface Preview {
  types: Array<ActionCounts & { type: string }>;
  totals: ActionCounts;
  transactions: number;
  /** How many of the resources are not valid. */
  invalid: number;
  /** How many have references that do not resolve. */
  withGaps: number;
  dates?: DateSpan;
  /** How many kept ids the target has given to something else. */
  takenIds?: number;
  /** How many files a download holds. */
  files?: number;
}

export interface Plan {
  transactions: PlannedTransaction[];
  preview: Preview;
  findings: Finding[];
}

export function buildPlan(nodes: PlanNode[], knowledge: Knowledge, limits: BatchLimits): Plan {
  const decisions = decide(nodes, knowledge);
  const isWritten = (node: number): boolean => ['create', 'update'].includes(at(decisions.actions, node));
  const graphOf = (keeps: (node: number, link: number) => boolean): Graph =>
    buildGraph(nodes.length, (node) =>
      isWritten(node)
        ? decisions
            .destinationsOf(node)
            .filter((_, link) => keeps(node, link))
            .filter(isNode)
        : [],
    );
  const needs = graphOf(() => true);
  const components = findComponents(needs).filter((members) => isWritten(at(members, 0)));
  const isPatient = (node: number): boolean => at(nodes, node).head.type === 'Patient';
  // If a cycle has to be opened and its patient is refused, nothing of the record is left without a subject.
  for (const members of components) members.sort((a, b) => Number(isPatient(b)) - Number(isPatient(a)));
  const componentOf = new Uint32Array(nodes.length);
  components.forEach((members, component) => members.forEach((node) => (componentOf[node] = component)));

  const batches = fillBatches(
    {
      needs,
      needsEarlier: graphOf((node, link) => needsFinalId(at(at(nodes, node).head.links, link))),
      components,
      isPatient,
      bytesOf: (node) => at(nodes, node).head.bytes,
    },
    limits,
  );
  const entryOf = (node: number): PlanEntry => {
    const { head, identity } = at(nodes, node);
    const { type, body, bytes, digest, altered, stamp, traits } = head;
    const copy = decisions.copyOf(node);
    const links = decisions
      .destinationsOf(node)
      .flatMap((to, link) => (to === undefined ? [] : [planLink(nodes, node, link, to)]));
    const existing = copy && { reference: copy.reference, version: copy.version };
    const component = at(componentOf, node);
    return {
      node,
      component,
      name: nameOf(head),
      type,
      body,
      bytes,
      identity,
      digest,
      altered,
      stamp,
      traits,
      patients: patientsOf(nodes, node),
      // A list that has grown keeps room for many more, and its copy does not.
      links: links.slice(),
      existing,
      derivedId: knowledge.derivedIds.get(node),
      overwrites: knowledge.overwrites.get(node),
    };
  };
  return {
    transactions: batches.map((batch) => ({ entries: batch.nodes.map(entryOf), needs: batch.needs })),
    preview: summarise(nodes, decisions, batches.length),
    findings: [
      ...decisions.findings,
      ...describeCycles(nodes, components, needs),
      ...describeLinks(nodes),
      ...describeProblems(nodes),
    ],
  };
}

function planLink(nodes: PlanNode[], node: number, index: number, to: PlanLink['to']): PlanLink {
  const { head, targets } = at(nodes, node);
  const [link, target] = [at(head.links, index), targets[index]];
  // With the spread last, the engine makes a far smaller object.
  return isNode(target) && link.text.startsWith('urn:')
    ? { to, type: at(nodes, target).head.type, ...link }
    : { to, ...link };
}

function summarise(nodes: PlanNode[], { actions, withGaps }: Decisions, transactions: number): Preview {
  const count = (members: Iterable<number>): ActionCounts => {
    const counts = { create: 0, update: 0, skip: 0, conflict: 0, hold: 0, pulledIn: 0 };
    for (const node of members) {
      counts[at(actions, node)]++;
      if (at(nodes, node).isPulledIn) counts.pulledIn++;
    }
    return counts;
  };
  const types = [...groupBy(nodes.keys(), (node) => at(nodes, node).head.type)]
    .map(([type, members]) => ({ type, ...count(members) }))
    .sort((a, b) => compareText(a.type, b.type));
  const invalid = nodes.filter(({ head }) => head.problems).length;
  const dates = spanOf(nodes.flatMap(({ head }) => head.dates ?? []));
  return { types, totals: count(nodes.keys()), transactions, invalid, withGaps, dates };
}
