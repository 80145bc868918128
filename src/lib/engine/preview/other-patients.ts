import { readMany } from '../../client/read-batch';
import type { TextSet } from '../../compact/compact';
import { summarise } from '../../fhir/identify';
import { listFew, type Finding } from '../../fhir/wording';
import { isMasked, type Matched } from '../plan/decide';
import { nameOf } from '../plan/head';
import type { Nodes } from '../plan/nodes';
import { divideByPatient, type OtherPatient } from '../plan/other-patients';
import type { Preview } from '../plan/plan';
import { addressesIn, inGroups } from '../run/copies';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';

/** So many are shown by name. Each costs a read of a staged row. */
const MAX_NAMED = 200;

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
  for (const subject of includeOtherPatients ? [] : groups)
    findings.push({
      kind: 'notice',
      subject,
      detail: 'It is left out, since it has other patients as members.',
    });
  return { nodes: includeOtherPatients ? nodes : own, otherPatients, findings };
}

/**
 * A resource that two patients share may be on the target with its links to both, from a job for the other or for the two.
 * Taking one out would take it from that patient's record, so a link that the copy has stays.
 */
export async function findKeptLinks(
  run: Run,
  nodes: Nodes,
  earlier: Matched['earlier'],
  copyOf: (identity: string) => string | undefined,
): Promise<Matched['keptLinks']> {
  const kept: Matched['keptLinks'] = new Map();
  const copies = [...(run.source ? earlier : [])].flatMap(([node, copy]) => {
    const { targets, summary } = nodes.at(node);
    const links = targets
      .filter(isMasked)
      .flatMap(({ key }) => (copyOf(key) ? [[key, copyOf(key) ?? ''] as const] : []));
    return 'reference' in copy && links.length > 0
      ? [{ node, reference: copy.reference, bytes: summary.bytes, links }]
      : [];
  });
  for (const group of inGroups(copies)) {
    const { found } = await readMany(
      run.target,
      group.map(({ reference }) => reference),
    );
    for (const { node, reference, links } of group) {
      const there = found.get(reference);
      const held = new Set(there && addressesIn(await run.definitions(), run.target.capabilities, there));
      kept.set(node, new Map(links.filter(([, address]) => held.has(address))));
    }
  }
  return kept;
}

function describe(nodes: Nodes, { resources, referrer }: OtherPatient, isIncluded = false): string {
  const way =
    referrer === undefined
      ? 'They came along with what was asked for.'
      : `${nameOf(nodes.at(referrer).summary)} leads to them.`;
  if (isIncluded) return `${way} You chose to copy what was reached of their data.`;
  return `${way} ${resources > 0 ? 'What is about them is left out, and links to it are' : 'Links to them are'} taken out.`;
}
