// Divides resources by the patients whom they are about, to leave some patients' out.
import { at, getOrAdd } from '../plan/collections';
import { isNode, linkGraphOf, selectNodes, type LinkTarget, type Nodes, type PlanNode } from '../plan/nodes';
import { edgesOf, reverse, type Graph } from '../plan/order';
import { shortNameOf } from '../plan/summary';

const [NOBODY, OWN, OTHER] = [0, 1, 2];

interface OtherPatient {
  /** Absent if the source did not give the Patient. */
  node?: number;
  /** How many resources are about them. */
  resources: number;
  /** The first of the job's own resources that leads to them. */
  referrer?: number;
}

/** Whom each resource is about. Patients who are not included are the others, and are left out. */
export interface PatientScope {
  /** Why a link to what is left out does not resolve. */
  cause: 'other-patient' | 'withdrawn';
  /** The Patient itself, or a resource's subjects, or else every patient that it refers to. */
  of(node: PlanNode): string[];
  isIncluded(patient: string): boolean;
  /** The patient that a link leads to, if they are not included. */
  otherAt(target: LinkTarget): string | undefined;
  /** Whether the resource stays, whomever it refers to. */
  isAsked(node: PlanNode): boolean;
  /** Whether the resource stays though nothing refers to it. */
  isChosen(node: PlanNode): boolean;
  /** For a resource that names no patient, another whose record it is known to have been a part of. */
  formerOwnerOf?(node: PlanNode): string | undefined;
  /** Whether a resource that names no patient may be a part of what refers to it. */
  mayBePart(node: PlanNode): boolean;
  /** Whether the resource may tell of many patients, and is the record of none. */
  isShared(node: PlanNode): boolean;
  subjectTargetsOf(node: PlanNode): LinkTarget[];
}

export function reachesOthers(nodes: Nodes, patients: PatientScope): boolean {
  return nodes.some(
    (node) => node.targets.some(patients.otherAt) || !patients.of(node).every(patients.isIncluded),
  );
}

interface Division {
  /** Without what is about others, or is there only for them. Links to that are unresolved. */
  own: Nodes;
  others: Map<string, OtherPatient>;
  /** Groups that came along unasked, and are left out for their other members. */
  groups: string[];
  /** The nodes in `own`, by their old numbers. */
  kept: Set<number>;
  /** For each node that is about others, who they are. */
  whom: Map<number, string[]>;
}

export function divideByPatient(nodes: Nodes, patients: PatientScope): Division {
  const { cause, isAsked, isChosen, mayBePart, otherAt } = patients;
  const [others, groups] = [new Map<string, OtherPatient>(), [] as string[]];
  const links = linkGraphOf(nodes);
  const { sides, whom } = findSides(nodes, reverse(links), patients);
  const isUnaskedGroup = (node: PlanNode): boolean =>
    node.summary.type === 'Group' && !isAsked(node) && node.targets.some(otherAt);
  const all = [...nodes.keys()];
  // A source sends what a record refers to along with it, such as the Binary of another patient's document.
  const isLeftOver = (node: PlanNode): boolean => patients.formerOwnerOf?.(node) !== undefined;
  const ofOthers = all.filter(
    (node) => sides[node] === OTHER || [isUnaskedGroup, isLeftOver].some((is) => is(nodes.at(node))),
  );
  const forOthers = reach(links, ofOthers, (node) => sides[node] === NOBODY && mayBePart(nodes.at(node)));
  // A Provenance of a withdrawn part goes with that, unless something else needs the part.
  const partsOf = (node: number): number[] =>
    cause === 'withdrawn' && sides[node] === NOBODY && nodes.at(node).summary.type === 'Provenance'
      ? [...edgesOf(links, node)].filter((to) => forOthers.has(to))
      : [];
  const keep = (starts: number[]): Set<number> => reach(links, starts, (node) => sides[node] !== OTHER);
  const chosen = all.filter((node) => isChosen(nodes.at(node)) && !forOthers.has(node));
  const needed = keep(chosen.filter((node) => partsOf(node).length === 0));
  const kept = keep(chosen.filter((node) => partsOf(node).every((part) => needed.has(part))));

  const other = (address: string): OtherPatient => getOrAdd(others, address, () => ({ resources: 0 }));
  const ledTo = (target: LinkTarget): string[] =>
    [otherAt(target) ?? (isNode(target) ? whom.get(target) : undefined) ?? []].flat();
  nodes.forEach(({ summary, targets, isPulledIn }, node) => {
    for (const address of whom.get(node) ?? []) other(address).resources++;
    if (summary.type === 'Patient' && sides[node] === OTHER) other(shortNameOf(summary)).node = node;
    if (kept.has(node)) for (const address of targets.flatMap(ledTo)) other(address).referrer ??= node;
    else if (summary.type === 'Group' && !isPulledIn) groups.push(shortNameOf(summary));
  });
  const redirect = (target: LinkTarget): LinkTarget =>
    target === undefined || ledTo(target).length === 0
      ? target
      : { key: isNode(target) ? nodes.at(target).identity : target.key, cause };
  const members = all.filter((node) => kept.has(node));
  return { own: selectNodes(nodes, members, { redirect }), others, groups, kept, whom };
}

/** Whose each node is, and for the others', who they are. */
type Sides = { sides: Uint8Array; whom: Map<number, string[]> };

/** Sorts nodes into the included patients', the others' and nobody's. What names no patient goes by what it refers to. */
function findSides(nodes: Nodes, referrers: Graph, named: PatientScope): Sides {
  const { isAsked, isShared, subjectTargetsOf } = named;
  const [sides, whom] = [new Uint8Array(nodes.length), new Map<number, string[]>()];
  const giveToOthers = (node: number, patients: string[]): void => {
    if (isAsked(nodes.at(node))) return;
    sides[node] = OTHER;
    whom.set(node, patients);
  };
  nodes.forEach((one, node) => {
    const patients = named.of(one);
    if (patients.length > 0) sides[node] = OWN;
    if (patients.length > 0 && !patients.some(named.isIncluded)) giveToOthers(node, patients);
  });
  const own = [...nodes.keys()].filter((node) => sides[node] === OWN);
  for (const node of reach(referrers, own, (next) => sides[next] === NOBODY || isShared(nodes.at(next)))) {
    sides[node] = OWN;
    whom.delete(node);
  }
  // A Provenance is about its targets, whoever acted on them.
  for (const node of nodes.where(({ summary }) => summary.type === 'Provenance')) {
    const owners = subjectTargetsOf(nodes.at(node)).map((target) => isNode(target) && whom.get(target));
    if (owners.length > 0 && owners.every((patients) => !!patients))
      giveToOthers(node, [...new Set(owners.flat())]);
  }
  // A Binary names nobody, and is as much a patient's as the document that has it.
  for (const node of nodes.where(({ summary }) => summary.type === 'Binary')) {
    const owners = [...edgesOf(referrers, node)].filter((owner) => !isShared(nodes.at(owner)));
    const patients = owners.map((owner) => whom.get(owner)).find(Boolean);
    const isNeeded = owners.some((owner) => sides[owner] === OWN || isAsked(nodes.at(owner)));
    if (patients && !isNeeded) giveToOthers(node, patients);
  }
  // A Map's loop also visits what is added during it.
  for (const [node, patients] of whom)
    for (const referrer of edgesOf(referrers, node))
      if (sides[referrer] === NOBODY) giveToOthers(referrer, patients);
  return { sides, whom };
}

export function isOfSharedType({ summary }: PlanNode): boolean {
  return ['Group', 'Provenance', 'AuditEvent'].includes(summary.type);
}

/** `about` are the texts of some of the node's links. */
export function targetsOfLinks({ summary, targets }: PlanNode, about = summary.about): LinkTarget[] {
  return about ? targets.filter((_, link) => about.includes(at(summary.links, link).text)) : [];
}

function reach(graph: Graph, starts: number[], mayEnter: (node: number) => boolean): Set<number> {
  const reached = new Set(starts);
  for (const node of reached)
    for (const next of edgesOf(graph, node)) if (!reached.has(next) && mayEnter(next)) reached.add(next);
  return reached;
}
