// In a job that names its patients: what is about anyone else, and the plan without it.
import { readMany } from '../../client/read';
import type { TextSet } from '../../compact/texts';
import { summarise } from '../../fhir/identify';
import { listFew, type Finding } from '../../fhir/wording';
import { findRows } from '../match/linkage';
import type { Matching } from '../match/matcher';
import { isNode, type LinkTarget, type Nodes, type PlanNode } from '../plan/nodes';
import type { Preview } from '../plan/plan';
import { nameOf, shortNameOf } from '../plan/summary';
import { addressesIn, inGroups } from '../run/read-back';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import {
  divideByPatient,
  isOfSharedType,
  reachesOthers,
  targetsOfLinks,
  type PatientScope,
} from './divide-by-patient';

/** How many other patients are shown by name. Each costs a read of a staged row. */
const MAX_NAMED = 200;

type Screened = Pick<Preview, 'otherPatients'> & { nodes: Nodes; findings: Finding[] };

/** Leaves out what is about patients whom the job does not name, unless the user has let it in, and says who they are. */
export async function screenOtherPatients(run: Run, nodes: Nodes, asked: TextSet): Promise<Screened> {
  const isIncluded = run.job.recipe.options.includeOtherPatients;
  const patients = new NamedPatients(nodes, asked);
  const division = reachesOthers(nodes, patients) ? divideByPatient(nodes, patients) : undefined;
  const { own = nodes, others = [], groups = [] } = division ?? {};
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
  const otherPatients = findings.length > 0 ? { count: findings.length, names } : undefined;

  if (patients.found.size > 0) {
    const detail = `They choose resources about patients whom the job does not name otherwise: ${listFew([...patients.found])}. Those resources and their Patients are copied. Narrow the lines if you do not mean that.`;
    findings.push({ kind: 'warning', subject: 'The searches and references', detail });
  }
  if (isIncluded) return { nodes, otherPatients, findings };
  const detail = 'It is left out, since it has other patients as members.';
  for (const subject of groups) findings.push({ kind: 'notice', subject, detail });
  return { nodes: own, otherPatients, findings };
}

/** There is nothing to ask about other patients whom only what is cut from a fixture leads to. */
export function othersReachedBy(run: Run, nodes: Nodes, screened: Screened): Screened {
  const isMasked = (to: LinkTarget): boolean => typeof to === 'object' && to.cause === 'other-patient';
  if (run.job.recipe.options.includeOtherPatients || nodes.some(({ targets }) => targets.some(isMasked)))
    return screened;
  return { nodes, findings: screened.findings.filter(({ kind }) => kind !== 'other-patient') };
}

/**
 * A resource that two patients share may be on the target with its links to both, from a job for the other or for the two.
 * Taking one out would take it from that patient's record, so a link that the copy has stays.
 */
export async function keepLinksToOtherPatients(run: Run, matching: Matching): Promise<void> {
  const masked = [];
  for (const node of run.source ? matching.earlier.keys() : []) {
    const { targets, summary } = matching.nodes.at(node);
    const keys = targets.flatMap((to) =>
      typeof to === 'object' && to.cause === 'other-patient' ? to.key : [],
    );
    const reference = keys.length > 0 && matching.earlier.referenceOf(node);
    if (reference) masked.push({ node, keys, reference, bytes: summary.bytes });
  }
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
class NamedPatients implements PatientScope {
  readonly cause = 'other-patient';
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
      const patients = this.isAsked(node) && !this.isShared(node) ? this.of(node) : [];
      if (!patients.some((patient) => asked.has(patient)))
        for (const patient of patients) this.found.add(patient);
    }
  }

  readonly isAsked = ({ summary }: PlanNode): boolean => this.asked.has(shortNameOf(summary));
  readonly isChosen = ({ isPulledIn }: PlanNode): boolean => !isPulledIn;
  readonly mayBePart = (node: PlanNode): boolean => !this.isAsked(node);
  readonly isShared = isOfSharedType;
  readonly subjectTargetsOf = targetsOfLinks;
  readonly isIncluded = (patient: string): boolean => this.asked.has(patient) || this.found.has(patient);
  readonly otherAt = (target: LinkTarget): string | undefined =>
    this.at(target).find((one) => !this.isIncluded(one));

  of(node: PlanNode): string[] {
    const [{ summary, targets }, { asked, matchKeys }] = [node, this];
    let linked = summary.type === 'Patient' ? [shortNameOf(summary)] : targetsOfLinks(node).flatMap(this.at);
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
