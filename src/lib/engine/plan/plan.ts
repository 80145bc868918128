import { LazyList } from '../../compact/compact';
import type { DateSpan } from '../../fhir/dates';
import { needsFinalId, type Link } from '../../fhir/links';
import type { Stamp } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { RecipeOptions } from '../recipe/recipe';
import { at } from './collections';
import { copyOf, decide, destinationsOf, isMasked, type Matched } from './decide';
import {
  countOutsideLinks,
  countResources,
  countTypeReferences,
  describeNodes,
  typeIndexOf,
  type ActionCounts,
  type TypeIndexPage,
  type TypeReference,
} from './describe';
import { isNode, patientsOf, type Nodes, type PlanNode } from './nodes';
import {
  buildGraph,
  edgesOf,
  fillBatches,
  findComponents,
  type Batch,
  type BatchLimits,
  type Workload,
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
  /** The id to write the resource under, where that is not the one usually derived. */
  derivedId?: string;
  /** The version of what the target holds under that id, if the user has agreed to overwrite it. */
  overwrites?: string;
  /** How the resource is named in an archive. */
  packing?: Packing;
  /** Present once the user has corrected the resource: its links as planned, some of which may be gone. */
  sourceLinks?: PlanLink[];
}

export interface Packing {
  fullUrl: string;
  /** Absent for a POST. */
  id?: string;
  ifNoneExist?: string;
}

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
export interface Outline extends Workload {
  /** In the order of the transactions. */
  written: number[];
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

export function buildPlan(nodes: Nodes, matched: Matched, options: RecipeOptions, limits: BatchLimits): Plan {
  const { actions, withUnresolved, findings } = decide(nodes, matched, options);
  const isWritten = (node: number): boolean => actions[node] === 'create' || actions[node] === 'update';
  const needs = buildGraph(nodes.length, (node) =>
    isWritten(node) ? destinationsOf(nodes, matched, node).filter(isNode) : [],
  );
  const needsEarlier = buildGraph(nodes.length, (node) => {
    const { summary } = nodes.at(node);
    const destinations =
      summary.hasSpecialLinks && isWritten(node) ? destinationsOf(nodes, matched, node) : [];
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

  const summaryOf = (node: number): ResourceSummary => nodes.at(node).summary;
  const batches = fillBatches({ needs, needsEarlier, components, summaryOf }, limits);
  const isInCycle = (from: number, to: number): boolean =>
    from === to
      ? edgesOf(needs, from).includes(to)
      : componentOf[from] === componentOf[to] && isWritten(from) && isWritten(to);
  const entryOf = (node: number): PlanEntry => {
    const own = nodes.at(node);
    const { summary, identity } = own;
    const { type, body, bytes, digest, altered, stamp, matchKeys, origin } = summary;
    const copy = copyOf(matched, node);
    const links = destinationsOf(nodes, matched, node).flatMap((to, link) =>
      to === undefined ? [] : [planLink(nodes, own, link, to)],
    );
    const existing = copy && { reference: copy.reference, version: copy.version };
    return {
      node,
      component: at(componentOf, node),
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
    outline: () => {
      const written = batches.flatMap((batch) => batch.nodes);
      return { written, needs, needsEarlier, components, summaryOf, entryOf };
    },
    typeIndex: () => typeIndexOf(nodes, actions, matched),
    preview: {
      ...countResources(nodes, actions),
      transactions: batches.length,
      withUnresolved,
      references: countTypeReferences(nodes, isInCycle),
      ...countOutsideLinks(nodes, actions),
    },
    findings: [...findings, ...describeNodes(nodes, components, needs)],
  };
}

function planLink(nodes: Nodes, { summary, targets }: PlanNode, index: number, to: PlanLink['to']): PlanLink {
  const [link, target] = [at(summary.links, index), targets[index]];
  if (isMasked(target) && to === null) return { to, isMasked: true, ...link };
  // With the spread last, V8 makes a far smaller object.
  return isNode(target) && link.text.startsWith('urn:')
    ? { to, type: nodes.at(target).summary.type, ...link }
    : { to, ...link };
}
