// Keeps withdrawn patients out of a plan, and out of what was planned before they withdrew.
import { parseRestReference } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { keyNamedBy, uuidKey } from '../plan/identity';
import { isNode, PlanNode, type Nodes } from '../plan/nodes';
import { identitiesOfPatient, personKeysOf } from '../plan/patient-keys';
import type { PlanEntry, Preview } from '../plan/plan';
import type { Unresolved } from '../plan/resolve';
import { nameOf } from '../plan/summary';
import { adviseNewJob, FatalError, type Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { findWithdrawnAt, listWithdrawals, shortHashOf, type Withdrawal } from '../store/withdrawals';
import { divideByPatient, reachesOthers } from './divide-by-patient';
import { WithdrawnPatients, type ResourceSet, type KnownPatient } from './withdrawn-patients';

type Screened = Pick<Preview, 'keptOut'> & { nodes: Nodes; findings: Finding[] };

export async function screenWithdrawn(run: Run, nodes: Nodes, dataSet: string): Promise<Screened> {
  const { store, job } = run;
  const withdrawals = job.recipe.withdraw ? [] : await listWithdrawals(store, job.target);
  const screened =
    withdrawals.length > 0 ? await leaveOut(run, nodes, dataSet, withdrawals) : { nodes, findings: [] };
  // A job's outcomes go by the numbers of its nodes, which leaving out others would change.
  const hasChanged = (screened.keptOut?.resources ?? 0) !== (job.preview?.keptOut?.resources ?? 0);
  if (hasChanged && Object.values(job.tally).some((count) => count > 0))
    throw new FatalError(
      `Ferry cannot go on, since one of this job's patients has been withdrawn, or let in again, after it began to write. ${adviseNewJob(run)}`,
    );
  return screened;
}

async function leaveOut(
  run: Run,
  nodes: Nodes,
  dataSet: string,
  withdrawals: Withdrawal[],
): Promise<Screened> {
  const [hash, definitions, bodies] = [await run.hash(), await run.definitions(), new Bodies(run)];
  const dataSets = [...new Set([dataSet, ...(run.job.recipe.options.joins ?? [])])];
  const asUuid = (type: string, id = ''): string[] => (type === 'Patient' ? identitiesOfPatient({}, id) : []);
  const identitiesOf = (one: PlanNode | Unresolved): string[] => {
    if (one instanceof PlanNode) return [one.identity, ...asUuid(one.summary.type, one.summary.id)];
    const { rest, uuid } = one;
    if (rest) return [...dataSets.map((set) => keyNamedBy(rest, set)), ...asUuid(rest.type, rest.id)];
    return uuid ? [uuidKey('Patient', uuid)] : [];
  };
  const hashesOf: ResourceSet['hashesOf'] = (one) => identitiesOf(one).map(hash);
  const read: ResourceSet['read'] = ({ summary }) => bodies.read(summary.body);
  const { own, owners, lookAlikes } = await divideWithdrawn(
    { nodes, hash, definitions, hashesOf, read },
    withdrawals,
  );

  const counts = new Map<string, { resources: number; name?: string }>();
  for (const [node, patients] of owners) {
    const { summary } = nodes.at(node);
    for (const patient of patients) {
      const { resources = 0, name } = counts.get(patient) ?? {};
      counts.set(patient, {
        resources: resources + 1,
        name: summary.type === 'Patient' ? nameOf(summary) : name,
      });
    }
  }
  const findings: Finding[] = [];
  for (const withdrawal of withdrawals) {
    const when = `on ${new Date(withdrawal.at).toISOString().slice(0, 10)} (${shortHashOf(withdrawal)})`;
    const { resources = 0, name = 'A patient whom the input refers to' } = counts.get(withdrawal.hash) ?? {};
    const lost = resources === 1 ? '1 resource is' : `${resources.toLocaleString('en')} resources are`;
    const detail = `They were withdrawn from this target ${when}, so ${lost} left out. ${run.remedies['lift-withdrawal']}`;
    if (resources > 0) findings.push({ kind: 'withdrawn', subject: name, detail });
    const alike = `They have two of identifier, name and birth date in common with a patient who was withdrawn ${when}. They may be another person, so they are not left out. ${run.remedies['withdraw-patient']}`;
    for (const [node, patient] of lookAlikes)
      if (patient === withdrawal.hash)
        findings.push({ kind: 'warning', subject: nameOf(nodes.at(node).summary), detail: alike });
  }
  const keptOut = counts.size > 0 ? { patients: counts.size, resources: owners.size } : undefined;
  return { nodes: own, findings, keptOut };
}

interface Divided extends Pick<WithdrawnPatients, 'lookAlikes'> {
  /** Without what is about the withdrawn. Links to that are unresolved. */
  own: Nodes;
  /** For each node that is left out, the `hash` of each withdrawal that it comes under. */
  owners: Map<number, string[]>;
}

export async function divideWithdrawn(resources: ResourceSet, withdrawals: KnownPatient[]): Promise<Divided> {
  const [{ nodes }, patients] = [resources, await WithdrawnPatients.find(resources, withdrawals)];
  const { lookAlikes, formerOwnerOf } = patients;
  if (!reachesOthers(nodes, patients) && !nodes.some((node) => !!formerOwnerOf(node)))
    return { own: nodes, owners: new Map(), lookAlikes };
  const { own, kept, whom: owners } = divideByPatient(nodes, patients);
  nodes.forEach((one, node) => {
    const former = !kept.has(node) && !owners.has(node) && formerOwnerOf(one);
    if (former) owners.set(node, [former]);
  });
  // A Map's loop also visits what is added during it.
  for (const [node, those] of owners)
    for (const part of nodes.at(node).targets.filter(isNode))
      if (!kept.has(part) && !owners.has(part)) owners.set(part, those);
  // What is left is the Provenances of those parts.
  for (const node of nodes.keys()) {
    if (kept.has(node) || owners.has(node)) continue;
    owners.set(node, [
      ...new Set(
        nodes
          .at(node)
          .targets.filter(isNode)
          .flatMap((to) => owners.get(to) ?? []),
      ),
    ]);
  }
  return { own, owners, lookAlikes };
}

/** Whether entries that cannot be planned again are about a withdrawn patient. `addresses` are those on the target that they update or link to. */
export async function holdsWithdrawn(run: Run, entries: PlanEntry[], addresses: string[]): Promise<boolean> {
  const { store, job } = run;
  const withdrawn = new Set((await listWithdrawals(store, job.target)).flatMap(({ hashes }) => hashes));
  if (withdrawn.size === 0) return false;
  const { url } = job.recipe.source;
  const keys = entries.flatMap(({ type, identity, matchKeys, links }) => {
    const unlinked = links.flatMap(({ to, text, isMasked }) => {
      const rest = to === null && !isMasked ? parseRestReference(text) : undefined;
      if (rest?.type !== 'Patient') return [];
      return identitiesOfPatient(url ? { url: rest.base ?? url } : { dataSet: job.dataSet }, rest.id);
    });
    return type === 'Patient' ? [identity, ...personKeysOf(matchKeys).sure, ...unlinked] : unlinked;
  });
  const hash = await run.hash();
  if (keys.some((key) => withdrawn.has(hash(key)))) return true;
  return (await findWithdrawnAt(store, job.target, addresses)).length > 0;
}
