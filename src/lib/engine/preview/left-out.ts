// The plan without what the user leaves out, and without the links to that.
import { unknownTypeError } from '../../client/errors';
import { objectsIn, textIn } from '../../fhir/json';
import { parseReference } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { at, getOrAdd, inOrderOfKeys } from '../plan/collections';
import { isNode, PlanNode, selectNodes, type LinkTarget, type Nodes } from '../plan/nodes';
import { personKeysOf } from '../plan/patient-keys';
import type { LeftOutCause, LeftOutCount } from '../plan/plan';
import type { Unresolved } from '../plan/resolve';
import { findingOn, nameOf, type SummaryLink } from '../plan/summary';
import type { Summaries, SummaryRow } from '../plan/summary-table';
import type { Recipe } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Exclusion, Exclusions } from '../sources/exclusions';
import { queryOf } from '../sources/query';
import { Bodies } from '../stage/bodies';
import { exclusionsOf, takesRecord } from '../transform/leave-out';
import { divideWithdrawn } from './withdrawn';

interface Screened {
  nodes: Nodes;
  findings: Finding[];
  /** Links count only in the resources that are sent in the end. */
  count?(isSent?: (summary: SummaryRow) => boolean): LeftOutCount[];
}
/** By node. */
type Causes = Map<number, LeftOutCause>;

const DOCUMENT_TYPES = [
  'DocumentReference',
  'DiagnosticReport',
  'Media',
  'Communication',
  'Consent',
  'Contract',
];
const NO_PATIENTS =
  'The type is excluded, so what is about patients is copied without saying whose it is, and no withdrawal can find it later. To leave out whole records, exclude each patient as Patient/id, or by a label.';

/** Comes after the other screens, which tell by the links that this takes out whose a resource is. */
export async function screenLeftOut(run: Run, nodes: Nodes, summaries: Summaries): Promise<Screened> {
  const exclusions = exclusionsOf(run.job.recipe);
  const causes: Causes = new Map();
  const findings: Finding[] = [];
  nodes.forEach(({ summary }, node) => {
    if (!summary.leftOut) return;
    const [cause, item] = at(summary.leftOut, 0);
    causes.set(node, cause);
    if (cause === 'label') findings.push(findingOn(summary, 'left-out', `It is labelled ${item}.`));
    if (cause === 'resource') findings.push(findingOn(summary, 'left-out', 'You excluded it.'));
  });
  const { types, names, needsContent } = exclusions;
  if (causes.size + types.size + names.size === 0 && !needsContent) return { nodes, findings };

  const exclusionAt = (target: LinkTarget, { kind, text, resolveAs }: SummaryLink): Exclusion | undefined => {
    // A uri that leads to nothing is a mere name.
    if (isNode(target) || (target ? target.cause === 'withdrawn' : kind === 'uri')) return undefined;
    const own = target && exclusions.ofLink(target.key, true);
    return own ?? exclusions.ofLink(resolveAs ?? text, target !== undefined);
  };
  const isLeftOut = (target: LinkTarget, link: SummaryLink): boolean =>
    isNode(target) ? causes.has(target) : exclusionAt(target, link) !== undefined;
  const ofRecords = await addRecords(run, nodes, exclusions, causes);
  await addDependents(run, nodes, causes, isLeftOut);

  // What is there only for the sake of what is left out is not in the selection.
  const unneeded = new Set(causes.keys());
  for (const node of unneeded)
    for (const to of nodes.at(node).targets) if (isNode(to) && nodes.at(to).isPulledIn) unneeded.add(to);
  const kept = new Set([...nodes.keys()].filter((node) => !unneeded.has(node)));
  for (const node of kept)
    for (const to of nodes.at(node).targets) if (isNode(to) && !causes.has(to)) kept.add(to);
  const met = new Set<Exclusion[1]>();
  const count: Screened['count'] = (isSent = () => true) => {
    const counts = new Counts();
    for (const node of kept) {
      const { summary, targets } = nodes.at(node);
      if (!isSent(summary)) continue;
      for (const [type, found] of summary.leftOutParts ?? []) counts.of(type, at(found, 0)[0]).resources++;
      targets.forEach((target, place) => {
        const cause = isNode(target) && causes.get(target);
        if (isNode(target)) return void (cause && counts.of(nodes.at(target).summary.type, cause).links++);
        const link = at(summary.links, place);
        const [found, reference] = [exclusionAt(target, link), parseReference(link.resolveAs ?? link.text)];
        if (!found) return;
        counts.of('type' in reference ? reference.type : 'Resource', found[0]).links++;
        met.add(found[1]);
      });
    }
    for (const [node, cause] of causes) counts.of(nodes.at(node).summary.type, cause).resources++;
    return counts.list();
  };
  const counted = count();
  for (const { leftOut = [], leftOutParts = [] } of summaries)
    for (const [, item] of [...leftOut, ...leftOutParts.flatMap(([, found]) => found)]) met.add(item);

  const warnings = await findUnmet(run, exclusions, new Set([...met, ...ofRecords.keys()]));
  if (counted.some(({ type, cause, links }) => type === 'Patient' && cause === 'type' && links > 0))
    warnings.push({ kind: 'warning', subject: 'Patient', detail: NO_PATIENTS });
  const records = [...ofRecords].map(([subject, count]): Finding => {
    const detail = `Their record is left out with them: ${count.toLocaleString('en')} more ${count === 1 ? 'resource' : 'resources'}.`;
    return { kind: 'left-out', subject, detail };
  });
  const redirect = (target: LinkTarget, link: SummaryLink): LinkTarget => {
    if (!isLeftOut(target, link)) return target;
    return {
      key: isNode(target) ? nodes.at(target).identity : (target?.key ?? link.text),
      cause: 'left-out',
    };
  };
  findings.unshift(...warnings);
  if (counted.length === 0) return { nodes, findings };
  const members = [...nodes.keys()].filter((node) => kept.has(node));
  return { nodes: selectNodes(nodes, members, { redirect }), count, findings: records.concat(findings) };
}

/** A patient's record is what it is for a withdrawal. Gives by each patient's name how much goes with them. */
async function addRecords(
  run: Run,
  nodes: Nodes,
  exclusions: Exclusions,
  causes: Causes,
): Promise<Map<string, number>> {
  const [sizes, patients] = [
    new Map<string, number>(),
    nodes.filter(({ summary }) => summary.type === 'Patient'),
  ];
  const isLeftOut = ({ summary }: PlanNode): boolean => takesRecord(summary.type, summary.leftOut);
  const leftOut = [...patients.filter(isLeftOut)];
  if (leftOut.length + exclusions.names.size === 0) return sizes;
  // The user may be leaving out one of two Patients for one person.
  const keysOf = ({ summary }: PlanNode): ReturnType<typeof personKeysOf> => personKeysOf(summary.matchKeys);
  const taken = new Set([...patients].flatMap((one) => (isLeftOut(one) ? [] : keysOf(one).sure)));
  const hashesOf = (one: PlanNode | Unresolved): string[] => {
    if (one instanceof PlanNode) return isLeftOut(one) ? [nameOf(one.summary)] : [];
    const mayBePatient = one.rest ? one.rest.type === 'Patient' : one.uuid !== undefined;
    const [cause, item = ''] = (mayBePatient && exclusions.ofLink(one.key, true)) || [];
    return cause === 'resource' ? [item] : [];
  };
  const known = [
    ...[...exclusions.names.values()].map(([, item]) => [item]),
    ...leftOut.map((one) => {
      const { identifiers, sure } = keysOf(one);
      return [...hashesOf(one), one.identity, ...identifiers, ...sure.filter((key) => !taken.has(key))];
    }),
  ];
  const [definitions, bodies] = [await run.definitions(), new Bodies(run)];
  const { owners } = await divideWithdrawn(
    { nodes, definitions, hashesOf, hash: String, read: ({ summary }) => bodies.read(summary.body) },
    known.map((hashes) => ({ hash: at(hashes, 0), hashes })),
  );
  for (const [node, names] of owners) {
    if (causes.has(node)) continue;
    causes.set(node, 'record');
    for (const name of names) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  }
  return sizes;
}

/** A document's content is in its Binary, and a Provenance tells of nothing but its targets. */
async function addDependents(
  run: Run,
  nodes: Nodes,
  causes: Causes,
  isLeftOut: (target: LinkTarget, link: SummaryLink) => boolean,
): Promise<void> {
  const isOfType = (node: LinkTarget, type: string): node is number =>
    isNode(node) && nodes.at(node).summary.type === type;
  const suspects = hasUnreadDocuments(run.job.recipe)
    ? [...nodes.keys()]
    : [...causes.keys()].flatMap((node) => nodes.at(node).targets);
  const binaries = new Set(suspects.filter((to) => isOfType(to, 'Binary')));
  for (const node of binaries.size > 0 ? nodes.keys() : [])
    if (!causes.has(node) && !isOfType(node, 'Provenance'))
      for (const to of nodes.at(node).targets) binaries.delete(to as number);
  for (const node of binaries) if (!causes.has(node)) causes.set(node, 'dependent');

  const bodies = new Bodies(run);
  for (const [type, element] of [
    ['Binary', 'securityContext'],
    ['Provenance', 'target'],
  ] as const) {
    for (const node of nodes.where(({ summary }) => summary.type === type)) {
      const { summary, targets } = nodes.at(node);
      const gone = summary.links
        .filter((link, place) => isLeftOut(targets[place], link))
        .map(({ text }) => text);
      if (causes.has(node) || gone.length === 0) continue;
      const about = objectsIn((await bodies.read(summary.body))[element]);
      const texts = new Set(gone);
      if (about.length > 0 && about.every(({ reference }) => texts.has(textIn(reference)?.trim() ?? '')))
        causes.set(node, 'dependent');
    }
  }
}

/** Whether a Binary that a record or an export brings, and that nothing refers to, may be an excluded document's. */
function hasUnreadDocuments({ source, selection }: Recipe): boolean {
  if (source.files || !selection.exclude?.some((type) => DOCUMENT_TYPES.includes(type))) return false;
  const { addresses, searches } = queryOf(source);
  return ![...addresses, ...searches].some((line) => /^Binary\b/.test(line));
}

/** What was meant by a misspelt item would be sent. */
async function findUnmet(
  run: Run,
  { types, names, labels }: Exclusions,
  met: Set<string>,
): Promise<Finding[]> {
  const definitions = await run.definitions();
  // A source server has been asked about its types before it was read.
  const odd = [...types.keys()].find(
    (type) => !run.source && !met.has(type) && !definitions.isResourceType(type),
  );
  if (odd !== undefined) throw unknownTypeError(odd, definitions.release, 'files', 'the excluded types');
  return [...names.values(), ...labels.values()].flatMap(([cause, item]) => {
    const detail = `It is excluded, but nothing that was read has this ${cause === 'label' ? 'label' : 'name'}. Check its spelling: if it is mistyped, what you meant is sent.`;
    return met.has(item) ? [] : { kind: 'warning', subject: item, detail };
  });
}

class Counts {
  private readonly rows = new Map<string, LeftOutCount>();

  of(type: string, cause: LeftOutCause): LeftOutCount {
    return getOrAdd(this.rows, `${type} ${cause}`, () => ({ type, cause, resources: 0, links: 0 }));
  }

  list(): LeftOutCount[] {
    return inOrderOfKeys(this.rows).map(([, row]) => row);
  }
}
