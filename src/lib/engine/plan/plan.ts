import { IntList, type LazyList } from '../../compact/lists';
import type { DateSpan } from '../../fhir/dates';
import { needsFinalId, type Link } from '../../fhir/links';
import type { Finding } from '../../fhir/wording';
import type { ConflictChoice, ConflictKind, RecipeOptions } from '../recipe/recipe';
import type { Exclusion } from '../sources/exclusions';
import { at } from './collections';
import { decide, isMasked, type Action, type Actions, type Matched } from './decide';
import { countNodes, describeNodes, remarksOn, typeIndexOf, type TypeIndexPage } from './describe';
import { isNode, patientsFirst, patientsOf, type Nodes, type PlanNode } from './nodes';
import {
  buildGraph,
  fillBatches,
  findComponents,
  type Batch,
  type BatchLimits,
  type Components,
  type Workload,
} from './order';
import { nameOf, type ResourceSummary } from './summary';
import type { SummaryRow } from './summary-table';

export interface PlanLink extends Link {
  /** A node to be created, a resource on the target, or null to unlink. */
  to: number | string | null;
  /** The type of what a `urn:` names, which its text does not show. */
  type?: string;
}

/** What linkage records of a resource's source. */
export interface SourceFacts extends Pick<ResourceSummary, 'digest' | 'altered' | 'stamp' | 'matchKeys'> {
  /** From `patientsOf`. */
  patients?: string[];
  madeBy?: string;
  isMatch?: boolean;
}

/** One resource to write. */
export interface PlanEntry extends SourceFacts, Pick<ResourceSummary, 'type' | 'body' | 'bytes'> {
  node: number;
  /** The same for the entries of one cycle. */
  component: number;
  name: string;
  identity: string;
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
  /** In a folder: the files of a round refer only to those of earlier ones. */
  round?: number;
}

/** Copies of one resource that nothing orders. The first is the one to write. */
export interface Contradiction {
  name: string;
  /** `place` and `file` are what the user may prefer. */
  copies: Array<{ place: string; file: string; name: string; values: string }>;
}

/** A resource that the job leaves alone until the user has chosen, or that they have chosen for. */
export interface Conflict {
  /** Changes with either side, so that a choice holds only for what was shown. */
  id: string;
  kind: ConflictKind;
  /** The source's name for the resource. */
  name: string;
  reason: string;
  /** Its counterparts on the target, each with its first few differences. A side that lacks the element has no text. */
  targets: Array<{
    reference: string;
    differences: Array<{ path: string; source?: string; target?: string }>;
    moreDifferences: number;
  }>;
  /** What may be chosen for this one. */
  choices: ConflictChoice[];
  choice?: ConflictChoice;
}

/** The copies that a recipe has made of what is no longer in its selection. */
export interface Departures {
  count: number;
  /** How many copies the recipe has made in all, these among them. */
  copies: number;
  /** How many the job deletes. None, unless it is a sync. */
  deletions: number;
  /** Why the listing may be incomplete, so that nothing is deleted. */
  doubt?: string;
}

export type ActionCounts = Record<Action | 'pulledIn', number>;

/** The references from the resources of one type to those of another, or of the same. */
export interface TypeReference {
  from: string;
  to: string;
  count: number;
  /** Some of them lie on a cycle of resources. Types may refer to each other without one. */
  isInCycle?: true;
}

/** `record` goes with its patient, and `dependent` with the resources that it is a part of, or is about. */
export type LeftOutCause = Exclusion[0] | 'record' | 'dependent';

/** `resources` counts those that were read, and `links` the links to them that are taken out, read or not. */
export type LeftOutCount = { type: string; cause: LeftOutCause; resources: number; links: number };

/** `passedOver` counts those of the cut that list too much of a record. */
export type FixtureCount = { type: string } & Record<'chosen' | 'referredTo' | 'cut' | 'passedOver', number>;

export interface Preview {
  types: Array<ActionCounts & { type: string }>;
  totals: ActionCounts;
  /** Absent in a job from before schema 4. */
  references?: TypeReference[];
  transactions: number;
  /** How many the roster has. Absent in a withdrawal, and in a job from before schema 6. */
  patients?: number;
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
  /** The first few. These and the patients' names are erased when the job ends. */
  contradictions?: Contradiction[];
  /** Patients whom the job does not name, and whom its resources lead to. */
  otherPatients?: { count: number; names: string };
  /** By type, how many the target has already, and would have twice. */
  doubled?: Array<[type: string, count: number]>;
  /** By type, how many of the target's own stand for the source's. */
  matched?: Array<[type: string, count: number]>;
  /** The first of the target's patients who is a match though they differ a little, or have nothing to compare. */
  doubtfulMatch?: string;
  /** The first few of each kind, the open ones first. These end with the job. */
  conflicts?: Conflict[];
  /** How many conflicts of each kind are open, and how many the user has chosen for. */
  conflictCounts?: Partial<Record<ConflictKind, { open: number; chosen: number }>>;
  departures?: Departures;
  /** What is left out, since it is about withdrawn patients. */
  keptOut?: { patients: number; resources: number };
  /** What the recipe leaves out. */
  leftOut?: LeftOutCount[];
  /** Present if the recipe takes so many of each type. */
  fixture?: FixtureCount[];
  /** For a withdrawal: how many copies it deletes, and whose. The names end with the job. */
  withdrawal?: {
    deletions: number;
    names?: string;
    /** From `describeKinds`. */
    kinds?: string[];
    /** How many of its patients linkage does not know. */
    unknown?: number;
  };
}

/** What is to be written, by node, for those who order it otherwise than in transactions. */
export interface Outline extends Workload {
  /** In the order of the transactions. */
  written: Int32Array;
  entryOf(node: number): PlanEntry;
}

export interface Plan {
  /** A million entries would not fit in memory, so each transaction's are made when they are asked for. */
  transactions: LazyList<PlanEntry[]>;
  batches: LazyList<Batch>;
  actions: Actions;
  outline(): Outline;
  typeIndex(): Iterable<TypeIndexPage>;
  preview: Preview;
  findings: Finding[];
  /** Further findings, of kinds that nothing in planning goes by. */
  remarks?(): Iterable<Finding>;
}

export function buildPlan(matched: Matched, options: RecipeOptions, limits: BatchLimits): Plan {
  const { nodes, findings } = matched;
  const { actions, withUnresolved } = decide(matched, options);
  const summaryOf = (node: number): SummaryRow => nodes.at(node).summary;
  const isWritten = (node: number): boolean => actions.at(node) === 'create' || actions.at(node) === 'update';
  const needs = buildGraph(nodes.length, (node) =>
    isWritten(node) ? matched.destinationsOf(node).filter(isNode) : [],
  );
  const needsEarlier = buildGraph(nodes.length, (node) => {
    const summary = summaryOf(node);
    const destinations = summary.hasSpecialLinks && isWritten(node) ? matched.destinationsOf(node) : [];
    return destinations.filter((_, link) => needsFinalId(at(summary.links, link))).filter(isNode);
  });
  // If a cycle has to be opened and its patient is refused, nothing of the record is left without a subject.
  const components = findComponents(needs)
    .filter((members) => isWritten(at(members, 0)))
    .map((members) => (members.length > 1 ? patientsFirst(nodes, members) : members));
  const componentOf = numberComponents(components, nodes.length);

  const workload = { needs, needsEarlier, components, summaryOf };
  const batches = fillBatches(workload, limits);
  const isInCycle = (from: number, to: number): boolean => {
    if (componentOf.at(from) !== componentOf.at(to) || !isWritten(from) || !isWritten(to)) return false;
    return from !== to || matched.addressOf(to) === undefined;
  };
  const entryOf = (node: number): PlanEntry => {
    const own = nodes.at(node);
    const { summary, identity } = own;
    const { type, body, bytes } = summary;
    const copy = matched.copyOf(node);
    const { digest, altered, stamp, matchKeys, patients } = sourceFactsOf(nodes, own);
    const links: PlanLink[] = [];
    matched.destinationsOf(node, own).forEach((to, link) => {
      if (to !== undefined) links.push(planLink(nodes, own, link, to));
    });
    return {
      node,
      component: componentOf.at(node),
      name: nameOf(summary),
      type,
      body,
      bytes,
      identity,
      digest,
      altered,
      stamp,
      matchKeys,
      patients,
      madeBy: copy || matched.overwrites.has(node) ? copy?.madeBy : matched.recipeKey,
      isMatch: copy?.isMatch,
      links,
      existing: copy && { reference: copy.reference, version: copy.version },
      derivedId: matched.derivedIds.get(node),
      overwrites: matched.overwrites.get(node),
    };
  };
  describeNodes(matched, workload);
  return {
    transactions: batches.map((batch) => batch.nodes.map(entryOf)),
    batches,
    actions,
    outline: () => ({ ...workload, written: nodesIn(batches).toInt32Array(), entryOf }),
    typeIndex: () => typeIndexOf(matched, actions),
    preview: {
      ...countNodes(nodes, actions, isInCycle, matched.hides),
      transactions: batches.length,
      withUnresolved,
    },
    findings,
    remarks: () => remarksOn(nodes),
  };
}

/** The number of each node's component. */
function numberComponents(components: Components, nodes: number): IntList {
  const numbers = new Int32Array(nodes);
  components.forEach((members, component) => members.forEach((node) => (numbers[node] = component)));
  return IntList.from(numbers);
}

export function nodesIn(batches: LazyList<Batch>): IntList {
  const all = new IntList();
  for (const { nodes } of batches) for (const node of nodes) all.push(node);
  return all;
}

export function sourceFactsOf(nodes: Nodes, node: PlanNode): SourceFacts {
  const { digest, altered, matchKeys, origin, stamp: own } = node.summary;
  const stamp = origin?.timestamp ? { ...own, bundled: origin.timestamp } : own;
  return { digest, altered, stamp, matchKeys, patients: patientsOf(nodes, node) };
}

function planLink(nodes: Nodes, { summary, targets }: PlanNode, index: number, to: PlanLink['to']): PlanLink {
  const [link, target] = [at(summary.links, index), targets[index]];
  if (isMasked(target) && to === null) return { to, isMasked: true, ...link };
  // With the spread last, V8 makes a far smaller object.
  return isNode(target) && link.text.startsWith('urn:')
    ? { to, type: nodes.at(target).summary.type, ...link }
    : { to, ...link };
}
