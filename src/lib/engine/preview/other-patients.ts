// In a job that names its patients: what is about anyone else, and the plan without it.
import { readMany } from '../../client/read';
import type { TextSet } from '../../compact/compact';
import { summarise } from '../../fhir/identify';
import { listFew, type Finding } from '../../fhir/wording';
import { findRows } from '../match/linkage';
import type { Matching } from '../match/matcher';
import { at, getOrAdd } from '../plan/collections';
import { isMasked } from '../plan/decide';
import { isNode, linkGraphOf, selectNodes, type LinkTarget, type Nodes, type PlanNode } from '../plan/nodes';
import { edgesOf, reverse, type Graph } from '../plan/order';
import type { Preview } from '../plan/plan';
import { nameOf, shortNameOf } from '../plan/summary';
import { addressesIn, inGroups } from '../run/outcomes';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';

/** So many are shown by name. Each costs a read of a staged row. */
const MAX_NAMED = 200;
/** One of these may tell of many patients, and is the record of none. */
const SHARED_TYPES = ['Group', 'Provenance', 'AuditEvent'];

const [NOBODY, OWN, OTHER] = [0, 1, 2];

type PatientsOf = (node: PlanNode) => string[];

interface OtherPatient {
  /** `Patient/id`, or else where the patient is described. */
  address: string;
  /** Absent if the source did not give the Patient. */
  node?: number;
  /** How many resources are about them. */
  resources: number;
  /** The first of the job's own resources that leads to them. */
  referrer?: number;
}

interface Division {
  /** Without what is about others, or is there only for them. Links to that are unresolved. */
  own: Nodes;
  others: OtherPatient[];
  /** Patients who are in the job only because a search found something about them. */
  found: string[];
  /** Groups that came along unasked, and are left out for their other members. */
  groups: string[];
}

/** Leaves out what is about patients whom the job does not name, unless the user has let it in, and says who they are. */
export async function screenOtherPatients(
  run: Run,
  nodes: Nodes,
  asked: TextSet,
): Promise<Pick<Preview, 'otherPatients'> & { nodes: Nodes; findings: Finding[] }> {
  const { includeOtherPatients } = run.job.recipe.options;
  const { own, others, found, groups } = divideByPatient(nodes, asked);
  const bodies = new Bodies(run);
  const findings: Finding[] = [];
  for (const [place, other] of others.entries()) {
    const patient =
      other.node !== undefined && place < MAX_NAMED && (await bodies.read(nodes.at(other.node).summary.body));
    const name = patient && summarise(patient).title;
    const subject = name ? `${other.address} (${name})` : other.address;
    findings.push({ kind: 'other-patient', subject, detail: describe(nodes, other, includeOtherPatients) });
  }
  const otherPatients =
    others.length > 0
      ? { count: others.length, names: listFew(findings, ({ subject }) => subject) }
      : undefined;

  if (found.length > 0) {
    const detail = `They choose resources about patients whom the job does not name otherwise: ${listFew(found)}. Those resources and their Patients are copied. Narrow the lines if you do not mean that.`;
    findings.push({ kind: 'warning', subject: 'The searches and references', detail });
  }
  const detail = 'It is left out, since it has other patients as members.';
  for (const subject of includeOtherPatients ? [] : groups)
    findings.push({ kind: 'notice', subject, detail });
  return { nodes: includeOtherPatients ? nodes : own, otherPatients, findings };
}

/**
 * A resource that two patients share may be on the target with its links to both, from a job for the other or for the two.
 * Taking one out would take it from that patient's record, so a link that the copy has stays.
 */
export async function keepLinksToOtherPatients(
  run: Run,
  { nodes, earlier, keptLinks }: Matching,
): Promise<void> {
  const masked = [...(run.source ? earlier : [])].flatMap(([node, copy]) => {
    const { targets, summary } = nodes.at(node);
    const keys = targets.filter(isMasked).map(({ key }) => key);
    return 'reference' in copy && keys.length > 0
      ? { node, keys, reference: copy.reference, bytes: summary.bytes }
      : [];
  });
  const { rowOf } = await findRows(
    run,
    masked.flatMap(({ keys }) => keys),
  );
  for (const group of inGroups(masked.filter(({ keys }) => keys.some(rowOf)))) {
    const { found } = await readMany(
      run.target,
      group.map(({ reference }) => reference),
    );
    for (const { node, reference, keys } of group) {
      const there = found.get(reference);
      const held = new Set(there && addressesIn(await run.definitions(), run.target.capabilities, there));
      const links = keys.map((key) => [key, rowOf(key)?.reference ?? ''] as const);
      keptLinks.set(node, new Map(links.filter(([, address]) => held.has(address))));
    }
  }
}

function describe(nodes: Nodes, { resources, referrer }: OtherPatient, isIncluded = false): string {
  const way =
    referrer === undefined
      ? 'They came along with what was asked for.'
      : `${nameOf(nodes.at(referrer).summary)} leads to them.`;
  if (isIncluded) return `${way} You chose to copy what was reached of their data.`;
  return `${way} ${resources > 0 ? 'What is about them is left out, and links to it are' : 'Links to them are'} taken out.`;
}

/** `asked` holds the patients whom the job names, and what its searches and references chose. */
function divideByPatient(nodes: Nodes, asked: TextSet): Division {
  const isAsked = (node: number): boolean => asked.has(shortNameOf(nodes.at(node).summary));
  const matchKeys = new Set<string>();
  for (const { summary } of nodes)
    if (summary.type === 'Patient' && asked.has(shortNameOf(summary)))
      for (const matchKey of summary.matchKeys) matchKeys.add(matchKey);
  const patientsOf: PatientsOf = (node) => {
    const { summary } = node;
    const unnamed = (summary.subjects ?? []).filter(
      (one) => !one.matchKeys.some((matchKey) => matchKeys.has(matchKey) || asked.has(matchKey)),
    );
    const linked = linkedPatientsOf(nodes, node);
    // A subject who is only described may well be the patient whom the resource links to.
    const isOwn =
      linked.some((patient) => asked.has(patient)) && unnamed.every((one) => one.matchKeys.length === 0);
    return unnamed.length === 0 || isOwn
      ? linked
      : [...new Set(unnamed.map(({ name }) => `${name ?? 'Someone'} in ${shortNameOf(summary)}`))];
  };
  const found = new Set<string>();
  nodes.forEach((one, node) => {
    if (!isAsked(node) || SHARED_TYPES.includes(one.summary.type)) return;
    const patients = patientsOf(one);
    if (!patients.some((patient) => asked.has(patient))) for (const patient of patients) found.add(patient);
  });
  const isNamed = (patient: string): boolean => asked.has(patient) || found.has(patient);
  const isOtherPatient = (target: LinkTarget): boolean =>
    !isNamed(patientAt(nodes, target) ?? '') && patientAt(nodes, target) !== undefined;
  const division: Division = { own: nodes, others: [], found: [...found], groups: [] };
  const hasOtherPatient = (one: PlanNode): boolean =>
    one.targets.some(isOtherPatient) || !patientsOf(one).every(isNamed);
  if (!nodes.some(hasOtherPatient)) return division;

  const links = linkGraphOf(nodes);
  const { sides, whom } = findSides(nodes, reverse(links), patientsOf, isAsked, isNamed);
  const isUnaskedGroup = (node: number): boolean =>
    nodes.at(node).summary.type === 'Group' && !isAsked(node) && nodes.at(node).targets.some(isOtherPatient);
  const all = [...nodes.keys()];
  // A source sends what a record refers to along with it, such as the Binary of another patient's document.
  const forOthers = reach(
    links,
    all.filter((node) => sides[node] === OTHER || isUnaskedGroup(node)),
    (node) => sides[node] === NOBODY && !isAsked(node),
  );
  const kept = reach(
    links,
    all.filter((node) => !nodes.at(node).isPulledIn && !forOthers.has(node)),
    (node) => sides[node] !== OTHER,
  );

  const others = new Map<string, OtherPatient>();
  const other = (address: string): OtherPatient =>
    getOrAdd(others, address, () => ({ address, resources: 0 }));
  const ledTo = (target: LinkTarget): string[] =>
    isOtherPatient(target)
      ? [patientAt(nodes, target) ?? '']
      : isNode(target)
        ? (whom.get(target) ?? [])
        : [];
  nodes.forEach(({ summary, targets }, node) => {
    for (const address of whom.get(node) ?? []) other(address).resources++;
    if (summary.type === 'Patient' && sides[node] === OTHER) other(shortNameOf(summary)).node = node;
    if (kept.has(node)) for (const address of targets.flatMap(ledTo)) other(address).referrer ??= node;
    else if (summary.type === 'Group' && !nodes.at(node).isPulledIn)
      division.groups.push(shortNameOf(summary));
  });
  const cut = (target: LinkTarget): LinkTarget =>
    target === undefined || ledTo(target).length === 0
      ? target
      : { key: isNode(target) ? nodes.at(target).identity : target.key, cause: 'other-patient' };
  const members = all.filter((node) => kept.has(node));
  return { ...division, own: selectNodes(nodes, members, { redirect: cut }), others: [...others.values()] };
}

/** Whose each node is, and for the others', who they are. What names no patient goes by what it refers to. */
function findSides(
  nodes: Nodes,
  referrers: Graph,
  patientsOf: PatientsOf,
  isAsked: (node: number) => boolean,
  isNamed: (patient: string) => boolean,
): { sides: Uint8Array; whom: Map<number, string[]> } {
  const sides = new Uint8Array(nodes.length);
  const whom = new Map<number, string[]>();
  nodes.forEach((one, node) => {
    const patients = patientsOf(one);
    if (patients.length === 0) return;
    sides[node] = isAsked(node) || patients.some(isNamed) ? OWN : OTHER;
    if (sides[node] === OTHER) whom.set(node, patients);
  });
  const isShared = (node: number): boolean => SHARED_TYPES.includes(nodes.at(node).summary.type);
  const own = [...nodes.keys()].filter((node) => sides[node] === OWN);
  for (const node of reach(referrers, own, (next) => sides[next] === NOBODY || isShared(next))) {
    sides[node] = OWN;
    whom.delete(node);
  }
  // A Provenance is about its targets, whoever acted on them.
  for (const node of nodes.where(({ summary }) => summary.type === 'Provenance')) {
    const owners = subjectTargetsOf(nodes.at(node)).map((target) => isNode(target) && whom.get(target));
    if (owners.length === 0 || isAsked(node) || !owners.every((patients) => !!patients)) continue;
    sides[node] = OTHER;
    whom.set(node, [...new Set(owners.flat())]);
  }
  // A Binary names nobody, and is as much a patient's as the document that has it.
  for (const node of nodes.where(({ summary }) => summary.type === 'Binary')) {
    const owners = [...edgesOf(referrers, node)].filter((owner) => !isShared(owner));
    const [patients] = owners.flatMap((owner) => (whom.has(owner) ? [whom.get(owner) ?? []] : []));
    if (!patients || isAsked(node) || owners.some((owner) => sides[owner] === OWN)) continue;
    sides[node] = OTHER;
    whom.set(node, patients);
  }
  // A Map's loop also visits what is added during it.
  for (const [node, patients] of whom) {
    for (const referrer of edgesOf(referrers, node)) {
      if (sides[referrer] !== NOBODY || isAsked(referrer)) continue;
      sides[referrer] = OTHER;
      whom.set(referrer, patients);
    }
  }
  return { sides, whom };
}

/** The Patient itself, or a resource's subject, or else every patient that it refers to. */
function linkedPatientsOf(nodes: Nodes, node: PlanNode): string[] {
  if (node.summary.type === 'Patient') return [shortNameOf(node.summary)];
  const patientsAt = (targets: LinkTarget[]): string[] =>
    targets.flatMap((target) => patientAt(nodes, target) ?? []);
  const subjects = patientsAt(subjectTargetsOf(node));
  return [...new Set(subjects.length > 0 ? subjects : patientsAt(node.targets))];
}

function subjectTargetsOf({ summary, targets }: PlanNode): LinkTarget[] {
  const { about } = summary;
  return about ? targets.filter((_, link) => about.includes(at(summary.links, link).text)) : [];
}

function patientAt(nodes: Nodes, target: LinkTarget): string | undefined {
  if (!isNode(target)) return target?.rest?.type === 'Patient' ? target.rest.address : undefined;
  const { summary } = nodes.at(target);
  return summary.type === 'Patient' ? shortNameOf(summary) : undefined;
}

function reach(graph: Graph, starts: number[], mayEnter: (node: number) => boolean): Set<number> {
  const reached = new Set(starts);
  for (const node of reached)
    for (const next of edgesOf(graph, node)) if (!reached.has(next) && mayEnter(next)) reached.add(next);
  return reached;
}
