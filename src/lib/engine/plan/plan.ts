import { LazyList } from '../../compact/compact';
import { spanOf, type DateSpan } from '../../fhir/dates';
import { needsFinalId, type Link } from '../../fhir/links';
import type { Stamp } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { at, compareText } from './collections';
import { decide, isMasked, isNode, type Action, type Decisions, type Matched } from './decide';
import {
  countOutsideLinks,
  countTypeReferences,
  describeCycles,
  describeLinks,
  describeProblems,
  typeIndexOf,
  type TypeIndexPage,
  type TypeReference,
} from './describe';
import { patientsOf, type Nodes, type PlanNode } from './nodes';
import {
  buildGraph,
  edgesOf,
  fillBatches,
  findComponents,
  type Batch,
  type BatchLimits,
  type Components,
  type Graph,
} from './order';
import { nameOf, type BodyPlace, type ResourceSummary } from './summary';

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
  matchKeys: string[];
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

export interface Packing {
  fullUrl: string;
  /** Absent for a POST. */
  id?: string;
  ifNoneExist?: string;
}

export type ActionCounts = Record<Action | 'pulledIn', number>;

/** Copies of one resource that nothing orders. The first is the one to write. */
export interface Contradiction {
  name: string;
  /** `place` and `file` are what the user may prefer. */
  copies: Array<{ place: string; file: string; name: string; values: string }>;
}

export interface Preview {
  types: Array<ActionCounts & { type: string }>;
  totals: ActionCounts;
  /** Absent in a job from before schema 4. */
  references?: TypeReference[];
  transactions: number;
  /** How many of the resources are not valid. */
  invalid: number;
  /** How many have references that do not resolve. */
  withUnresolved: number;
  dates?: DateSpan;
  /** How many kept ids the target has given to something else. */
  takenIds?: number;
  /** How many files a download holds. */
  files?: number;
  /** By host, how many links will lead there and not to the target. */
  hosts?: Array<[host: string, links: number]>;
  /** Servers that links name, under ids which the files hold too, each with the number of those links. */
  likelyBases?: Array<[base: string, links: number]>;
  /** The first few. These and the patients' names end with the job. */
  contradictions?: Contradiction[];
  /** Patients whom the job does not name, and whom its resources lead to. */
  otherPatients?: { count: number; names: string };
}

/** What is to be written, by node, for those who order it otherwise than in transactions. */
export interface Outline {
  /** In the order of the transactions. */
  written: number[];
  needs: Graph;
  /** The links among `needs` that take a final id. */
  needsEarlier: Graph;
  /** In dependency order. */
  components: Components;
  summaryOf(node: number): ResourceSummary;
  entryOf(node: number): PlanEntry;
}

export interface Plan {
  /** A million entries would not fit in memory, so each transaction's are made when they are asked for. */
  transactions: LazyList<PlanEntry[]>;
  batches: Batch[];
  outline(): Outline;
  typeIndex(): Iterable<TypeIndexPage>;
  preview: Preview;
  findings: Finding[];
}

export function buildPlan(nodes: Nodes, matched: Matched, limits: BatchLimits): Plan {
  const decisions = decide(nodes, matched);
  const { actions } = decisions;
  const isWritten = (node: number): boolean => actions[node] === 'create' || actions[node] === 'update';
  const needs = buildGraph(nodes.length, (node) =>
    isWritten(node) ? decisions.destinationsOf(node).filter(isNode) : [],
  );
  const needsEarlier = buildGraph(nodes.length, (node) => {
    const { summary } = nodes.at(node);
    const destinations = summary.hasOddLinks && isWritten(node) ? decisions.destinationsOf(node) : [];
    return destinations.filter((_, link) => needsFinalId(at(summary.links, link))).filter(isNode);
  });
  const all = findComponents(needs);
  const isPatient = (node: number): boolean => nodes.at(node).summary.type === 'Patient';
  // If a cycle has to be opened and its patient is refused, nothing of the record is left without a subject.
  const components = all
    .select(all.where((members) => isWritten(at(members, 0))))
    .map((members) =>
      members.length > 1 ? members.sort((a, b) => Number(isPatient(b)) - Number(isPatient(a))) : members,
    );
  const componentOf = new Uint32Array(nodes.length);
  components.forEach((members, component) => members.forEach((node) => (componentOf[node] = component)));

  const batches = fillBatches(
    {
      needs,
      needsEarlier,
      components,
      isPatient,
      bytesOf: (node) => nodes.at(node).summary.bytes,
      chunkOf: (node) => nodes.at(node).summary.body.chunk,
    },
    limits,
  );
  const isInCycle = (from: number, to: number): boolean =>
    from === to
      ? edgesOf(needs, from).includes(to)
      : componentOf[from] === componentOf[to] && isWritten(from) && isWritten(to);
  const entryOf = (node: number): PlanEntry => {
    const own = nodes.at(node);
    const { summary, identity } = own;
    const { type, body, bytes, digest, altered, stamp, matchKeys, origin } = summary;
    const copy = decisions.copyOf(node);
    const links = decisions
      .destinationsOf(node)
      .flatMap((to, link) => (to === undefined ? [] : [planLink(nodes, own, link, to)]));
    const existing = copy && { reference: copy.reference, version: copy.version };
    const component = at(componentOf, node);
    return {
      node,
      component,
      name: nameOf(summary),
      type,
      body,
      bytes,
      identity,
      digest,
      altered,
      stamp: origin?.timestamp ? { ...stamp, bundled: origin.timestamp } : stamp,
      matchKeys,
      patients: patientsOf(nodes, own),
      links,
      existing,
      derivedId: matched.derivedIds.get(node),
      overwrites: matched.overwrites.get(node),
    };
  };
  return {
    transactions: new LazyList(batches.length, (batch) => at(batches, batch).nodes.map(entryOf)),
    batches,
    outline: () => ({
      written: batches.flatMap((batch) => batch.nodes),
      needs,
      needsEarlier,
      components,
      summaryOf: (node) => nodes.at(node).summary,
      entryOf,
    }),
    typeIndex: () => typeIndexOf(nodes, actions),
    preview: {
      ...summarise(nodes, decisions, batches.length),
      references: countTypeReferences(nodes, isInCycle),
      ...countOutsideLinks(nodes, (node) => actions[node] !== 'hold' && actions[node] !== 'conflict'),
    },
    findings: [
      ...decisions.findings,
      ...describeCycles(nodes, components, needs),
      ...describeLinks(nodes),
      ...describeProblems(nodes),
    ],
  };
}

function planLink(nodes: Nodes, { summary, targets }: PlanNode, index: number, to: PlanLink['to']): PlanLink {
  const [link, target] = [at(summary.links, index), targets[index]];
  if (isMasked(target) && to === null) return { to, isMasked: true, ...link };
  // With the spread last, the engine makes a far smaller object.
  return isNode(target) && link.text.startsWith('urn:')
    ? { to, type: nodes.at(target).summary.type, ...link }
    : { to, ...link };
}

function summarise(nodes: Nodes, { actions, withUnresolved }: Decisions, transactions: number): Preview {
  const none = (): ActionCounts => ({ create: 0, update: 0, skip: 0, conflict: 0, hold: 0, pulledIn: 0 });
  const [totals, byType] = [none(), new Map<string, ActionCounts>()];
  let invalid = 0;
  let dates: DateSpan | undefined;
  nodes.forEach(({ summary, isPulledIn }, node) => {
    const ofType = byType.get(summary.type) ?? none();
    byType.set(summary.type, ofType);
    for (const counts of [totals, ofType]) {
      counts[at(actions, node)]++;
      if (isPulledIn) counts.pulledIn++;
    }
    if (summary.problems) invalid++;
    if (summary.dates) dates = spanOf([...(dates ?? []), ...summary.dates]);
  });
  const types = [...byType]
    .map(([type, counts]) => ({ type, ...counts }))
    .sort((a, b) => compareText(a.type, b.type));
  return { types, totals, transactions, invalid, withUnresolved, dates };
}
