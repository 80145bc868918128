import type { Finding } from '../fhir/finding';
import { at, compareText, groupBy } from './collections';
import { conditionOf, joinByConditions } from './conditions';
import { AMBIGUOUS, CopySets } from './copies';
import { listNames, nameOf, type Head } from './head';
import { belongsToDataSet, identityOf } from './identity';
import { withoutDeleted } from './losses';
import { resolveLinks, type Gap, type Resolution, type Surroundings } from './resolve';

/** One resource, however many copies of it the input holds. */
export interface PlanNode {
  head: Head;
  identity: string;
  /** For each of the head's links: another node, a gap, or undefined to leave it alone. */
  targets: Array<number | Gap | undefined>;
  /** It is here only because something refers to it. */
  isPulledIn: boolean;
}

export interface NodeOptions extends Surroundings {
  dataSet: string;
  /** Keep this many, and what they refer to. */
  limit?: number;
}

/** Turns copies into resources. The same heads give the same nodes under the same numbers, in any order of files. */
export function buildNodes(
  collected: Head[],
  options: NodeOptions,
): { nodes: PlanNode[]; findings: Finding[] } {
  const { heads, findings: ofDeleted } = withoutDeleted(collected, options.losses);
  heads.sort(
    ({ origin: a }, { origin: b }) => compareText(a?.name, b?.name) || compareText(a?.digest, b?.digest),
  );
  const identities = joinByConditions(
    heads,
    heads.map((head) => identityOf(head, options.dataSet)),
    options.dataSet,
  );
  const resolutions = resolveLinks(heads, options);
  const copySets = new CopySets(heads, identities, resolutions);
  const headsOf = (set: number): Head[] => at(copySets.sets, set).map((copy) => at(heads, copy));

  const nodes = copySets.sets.map((copies, set): PlanNode => {
    const best = copySets.bestCopy(set);
    const head = at(heads, best);
    const { key } = at(identities, best);
    const twins = copies.filter((copy) => at(heads, copy).digest === head.digest);
    const resolutionsOf = (link: number): Resolution[] => twins.map((copy) => at(resolutions, copy)[link]);
    // A urn's type shows only in a file that also holds what it names, so twins can differ in their problems.
    const problems = head.problems ?? twins.map((copy) => at(heads, copy).problems).find(Boolean);
    const condition = conditionOf(headsOf(set));
    return {
      head:
        problems === head.problems && condition === head.condition ? head : { ...head, problems, condition },
      identity: copySets.byIdentity.get(key)?.length === 1 ? key : `${key} ${placeOf(headsOf(set))}`,
      targets: head.links.map(({ text }, link) => targetOf(text, resolutionsOf(link), copySets)),
      isPulledIn: head.purpose !== 'chosen',
    };
  });
  const findings = [...copySets.byIdentity.values()].flatMap((sets) =>
    describeCopies(sets.map(headsOf), at(nodes, at(sets, 0)).head),
  );
  for (const finding of [...ofDeleted, ...describeLookAlikes(nodes)]) findings.push(finding);
  const kept = options.limit === undefined ? nodes : withinLimit(nodes, options.limit);
  if (kept.length < nodes.length) {
    const detail = `It leaves out ${nodes.length - kept.length} of the ${nodes.length} resources in the files.`;
    findings.push({ kind: 'warning', subject: `The limit of ${options.limit}`, detail });
  }
  return { nodes: kept, findings };
}

/**
 * The identities of the patients that a resource from a file is about, since files made from one template reuse UUIDs.
 * A plain id in a named data set is the user's word, and a patient with a condition may be anyone on the target.
 */
export function patientsOf(nodes: PlanNode[], node: number): string[] | undefined {
  const { head, identity, targets } = at(nodes, node);
  if (!head.origin || head.type === 'Patient' || (belongsToDataSet(identity) && !head.condition))
    return undefined;
  const patients = [...new Set(targets)]
    .flatMap((target) => (typeof target === 'number' ? at(nodes, target) : []))
    .filter((other) => other.head.type === 'Patient' && !other.head.condition);
  return patients.length > 0 ? patients.map((patient) => patient.identity) : undefined;
}

/** Tells apart the resources that share an identity, by where their copies stand. */
function placeOf(heads: Head[]): string {
  return at(heads.map(({ origin, position }) => `${origin?.digest} ${position}`).sort(), 0);
}

/** What a link means in all the identical copies of a resource. They have to agree. */
function targetOf(text: string, resolutions: Resolution[], copySets: CopySets): PlanNode['targets'][number] {
  const sets = new Set(
    resolutions.filter(Array.isArray).map((copies: number[]) => copySets.setAmong(copies)),
  );
  if (sets.size === 0) return resolutions.find((resolution): resolution is Gap => resolution !== undefined);
  return sets.size > 1 || sets.has(AMBIGUOUS) ? { key: text, cause: 'ambiguous' } : at([...sets], 0);
}

function describeCopies(sets: Head[][], written: Head): Finding[] {
  const copies = sets.flat();
  if (copies.length === 1) return [];
  const detail =
    sets.length > 1
      ? `${copies.length} entries share this identity but differ, or refer to different things. They stay ${sets.length} resources: ${listNames(copies)}.`
      : copies.every(({ digest }) => digest === written.digest)
        ? `${copies.length} identical copies are one resource.`
        : `${copies.length} differing copies are one resource. This one, the newest or else the fullest, is kept over ${listNames(copies.filter(({ body }) => body !== written.body))}.`;
  return [{ kind: 'copies', subject: nameOf(written), detail }];
}

/** Generators that give each entry a fresh fullUrl make one resource look like several. */
function describeLookAlikes(nodes: PlanNode[]): Finding[] {
  const heads = nodes.map(({ head }) => head).filter(({ origin, id }) => origin && id !== undefined);
  return [...groupBy(heads, ({ id, digest }) => `${id} ${digest}`).values()]
    .filter((alike) => alike.some(({ fullUrl }) => fullUrl !== at(alike, 0).fullUrl))
    .map((alike) => ({
      kind: 'copies',
      subject: listNames(alike),
      detail: `They have one id and the same content, but different fullUrls, so they stay ${alike.length} resources.`,
    }));
}

function withinLimit(nodes: PlanNode[], limit: number): PlanNode[] {
  const kept = new Set([...nodes.keys()].slice(0, limit));
  for (const node of kept) {
    for (const target of at(nodes, node).targets) if (typeof target === 'number') kept.add(target);
  }
  const numbers = new Map([...kept].map((node, number) => [node, number]));
  return [...kept].map((node) => ({
    ...at(nodes, node),
    targets: at(nodes, node).targets.map((target) =>
      typeof target === 'number' ? numbers.get(target) : target,
    ),
    isPulledIn: node >= limit,
  }));
}
