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

const [NOBODY, OWN, OTHER] = [0, 1, 2];

interface OtherPatient {
  /** Absent if the source did not give the Patient. */
  node?: number;
  /** How many resources are about them. */
  resources: number;
  /** The first of the job's own resources that leads to them. */
  referrer?: number;
}

type Screened = Pick<Preview, 'otherPatients'> & { nodes: Nodes; findings: Finding[] };

/** Leaves out what is about patients whom the job does not name, unless the user has let it in, and says who they are. */
export async function screenOtherPatients(run: Run, nodes: Nodes, asked: TextSet): Promise<Screened> {
  const isIncluded = run.job.recipe.options.includeOtherPatients;
  const patients = new NamedPatients(nodes, asked);
  const { own, others, groups } = divideByPatient(nodes, patients);
  const bodies = new Bodies(run);
  const findings: Finding[] = [];
  for (const [address, { node, resources, referrer }] of others) {
    const isShown = node !== undefined && findings.length < MAX_NAMED;
    const name = isShown && summarise(await bodies.read(nodes.at(node).summary.body)).title;
    const from = referrer !== undefined && nameOf(nodes.at(referrer).summary);
    const way = from ? `${from} leads to them.` : 'They came along with what was asked for.';
    const lost = resources > 0 ? 'What is about them is left out, and links to it are' : 'Links to them are';
    const fate = isIncluded ? 'You chose to copy what was reached of their data.' : `${lost} taken out.`;
    const subject = name ? `${address} (${name})` : address;
    findings.push({ kind: 'other-patient', subject, detail: `${way} ${fate}` });
  }
  const names = listFew(findings, ({ subject }) => subject);
  const otherPatients = others.size > 0 ? { count: others.size, names } : undefined;

  if (patients.found.size > 0) {
    const detail = `They choose resources about patients whom the job does not name otherwise: ${listFew([...patients.found])}. Those resources and their Patients are copied. Narrow the lines if you do not mean that.`;
    findings.push({ kind: 'warning', subject: 'The searches and references', detail });
  }
  if (isIncluded) return { nodes, otherPatients, findings };
  const detail = 'It is left out, since it has other patients as members.';
  for (const subject of groups) findings.push({ kind: 'notice', subject, detail });
  return { nodes: own, otherPatients, findings };
}

/**
 * A resource that two patients share may be on the target with its links to both, from a job for the other or for the two.
 * Taking one out would take it from that patient's record, so a link that the copy has stays.
 */
export async function keepLinksToOtherPatients(run: Run, matching: Matching): Promise<void> {
  const masked = [...(run.source ? matching.copies() : [])].flatMap(([node, { reference }]) => {
    const { targets, summary } = matching.nodes.at(node);
    const keys = targets.filter(isMasked).map(({ key }) => key);
    return keys.length > 0 ? { node, keys, reference, bytes: summary.bytes } : [];
  });
  const identities = masked.flatMap(({ keys }) => keys);
  const { rowOf } = await findRows(run, identities);
  for (const group of inGroups(masked.filter(({ keys }) => keys.some(rowOf)))) {
    const references = group.map(({ reference }) => reference);
    const { found } = await readMany(run.target, references);
    for (const { node, reference, keys } of group) {
      const there = found.get(reference);
      const held = new Set(there && addressesIn(await run.definitions(), run.target.capabilities, there));
      const links = keys.map((key) => [key, rowOf(key)?.reference ?? ''] as const);
      matching.keptLinks.set(node, new Map(links.filter(([, address]) => held.has(address))));
    }
  }
}

/** Whom each resource is about, and whether the job names them. A patient goes by `Patient/id`, or else by where they are described. */
class NamedPatients {
  /** Patients who are in the job only because a search found something about them. */
  readonly found = new Set<string>();
  private readonly matchKeys = new Set<string>();

  /** `asked` holds the patients whom the job names, and what its searches and references chose. */
  constructor(
    private readonly nodes: Nodes,
    private readonly asked: TextSet,
  ) {
    for (const { summary } of nodes.filter((node) => node.summary.type === 'Patient' && this.isAsked(node)))
      for (const matchKey of summary.matchKeys) this.matchKeys.add(matchKey);
    for (const node of nodes) {
      const patients = this.isAsked(node) && !isShared(node) ? this.of(node) : [];
      if (!patients.some((patient) => asked.has(patient)))
        for (const patient of patients) this.found.add(patient);
    }
  }

  readonly isAsked = ({ summary }: PlanNode): boolean => this.asked.has(shortNameOf(summary));
  readonly isNamed = (patient: string): boolean => this.asked.has(patient) || this.found.has(patient);
  /** The patient that a link leads to, if the job does not name them. */
  readonly otherAt = (target: LinkTarget): string | undefined =>
    this.at(target).find((one) => !this.isNamed(one));

  /** The Patient itself, or a resource's subjects, or else every patient that it refers to. */
  of(node: PlanNode): string[] {
    const [{ summary, targets }, { asked, matchKeys }] = [node, this];
    let linked =
      summary.type === 'Patient' ? [shortNameOf(summary)] : subjectTargetsOf(node).flatMap(this.at);
    linked = [...new Set(linked.length > 0 ? linked : targets.flatMap(this.at))];
    const isNamedBy = (key: string): boolean => matchKeys.has(key) || asked.has(key);
    const unnamed = summary.subjects?.filter((one) => !one.matchKeys.some(isNamedBy)) ?? [];
    // A subject who is only described may well be the patient whom the resource links to.
    const isOwn = linked.some((one) => asked.has(one)) && unnamed.every((one) => one.matchKeys.length === 0);
    if (unnamed.length === 0 || isOwn) return linked;
    return [...new Set(unnamed.map(({ name }) => `${name ?? 'Someone'} in ${shortNameOf(summary)}`))];
  }

  private readonly at = (target: LinkTarget): string[] => {
    if (!isNode(target)) return target?.rest?.type === 'Patient' ? [target.rest.address] : [];
    const { summary } = this.nodes.at(target);
    return summary.type === 'Patient' ? [shortNameOf(summary)] : [];
  };
}

interface Division {
  /** Without what is about others, or is there only for them. Links to that are unresolved. */
  own: Nodes;
  others: Map<string, OtherPatient>;
  /** Groups that came along unasked, and are left out for their other members. */
  groups: string[];
}

function divideByPatient(nodes: Nodes, patients: NamedPatients): Division {
  const { isAsked, isNamed, otherAt } = patients;
  const [others, groups] = [new Map<string, OtherPatient>(), [] as string[]];
  if (!nodes.some((node) => node.targets.some(otherAt) || !patients.of(node).every(isNamed)))
    return { own: nodes, others, groups };

  const links = linkGraphOf(nodes);
  const { sides, whom } = findSides(nodes, reverse(links), patients);
  const isUnaskedGroup = (node: PlanNode): boolean =>
    node.summary.type === 'Group' && !isAsked(node) && node.targets.some(otherAt);
  const all = [...nodes.keys()];
  // A source sends what a record refers to along with it, such as the Binary of another patient's document.
  const ofOthers = all.filter((node) => sides[node] === OTHER || isUnaskedGroup(nodes.at(node)));
  const forOthers = reach(links, ofOthers, (node) => sides[node] === NOBODY && !isAsked(nodes.at(node)));
  const chosen = all.filter((node) => !nodes.at(node).isPulledIn && !forOthers.has(node));
  const kept = reach(links, chosen, (node) => sides[node] !== OTHER);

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
      : { key: isNode(target) ? nodes.at(target).identity : target.key, cause: 'other-patient' };
  const members = all.filter((node) => kept.has(node));
  return { own: selectNodes(nodes, members, { redirect }), others, groups };
}

/** Whose each node is, and for the others', who they are. */
type Sides = { sides: Uint8Array; whom: Map<number, string[]> };

/** What names no patient goes by what it refers to. */
function findSides(nodes: Nodes, referrers: Graph, named: NamedPatients): Sides {
  const [sides, whom] = [new Uint8Array(nodes.length), new Map<number, string[]>()];
  const giveToOthers = (node: number, patients: string[]): void => {
    if (named.isAsked(nodes.at(node))) return;
    sides[node] = OTHER;
    whom.set(node, patients);
  };
  nodes.forEach((one, node) => {
    const patients = named.of(one);
    if (patients.length > 0) sides[node] = OWN;
    if (patients.length > 0 && !patients.some(named.isNamed)) giveToOthers(node, patients);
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
    if (patients && !owners.some((owner) => sides[owner] === OWN)) giveToOthers(node, patients);
  }
  // A Map's loop also visits what is added during it.
  for (const [node, patients] of whom)
    for (const referrer of edgesOf(referrers, node))
      if (sides[referrer] === NOBODY) giveToOthers(referrer, patients);
  return { sides, whom };
}

/** Whether the resource may tell of many patients, and is the record of none. */
function isShared({ summary }: PlanNode): boolean {
  return ['Group', 'Provenance', 'AuditEvent'].includes(summary.type);
}

function subjectTargetsOf({ summary, targets }: PlanNode): LinkTarget[] {
  const { about } = summary;
  return about ? targets.filter((_, link) => about.includes(at(summary.links, link).text)) : [];
}

function reach(graph: Graph, starts: number[], mayEnter: (node: number) => boolean): Set<number> {
  const reached = new Set(starts);
  for (const node of reached)
    for (const next of edgesOf(graph, node)) if (!reached.has(next) && mayEnter(next)) reached.add(next);
  return reached;
}
