// Turns the staged copies into the plan's nodes: one for each resource, with its identity and where its links lead.
import { findRepeats, LazyList } from '../../compact/compact';
import type { Finding } from '../../fhir/wording';
import { at, compareText, partition } from './collections';
import { AMBIGUOUS, CopySets, type UnorderedCopies } from './copies';
import { withoutDeleted } from './directory';
import { belongsToDataSet, conditionOf, identifyCopies, inDataSet } from './identity';
import { buildGraph, type Graph } from './order';
import {
  keyOfUnresolved,
  resolveLinks,
  type Resolution,
  type ResolveOptions,
  type Unresolved,
} from './resolve';
import { fileOf, listNames, nameOf, placeOf, type ResourceSummary } from './summary';
import { LinkValues, type Summaries, type SummaryRow, type SummaryTable } from './summary-table';
import { findNewest } from './versions';

/** Another node, an unresolved reference, or undefined for a link that is left alone. */
export type LinkTarget = number | Unresolved | undefined;

/** One resource, however many copies of it the input holds. */
export interface PlanNode {
  summary: SummaryRow;
  identity: string;
  /** One for each of the summary's links. */
  targets: LinkTarget[];
  /** The resource is in the job only because another refers to it. */
  isPulledIn: boolean;
}

/** Each access makes a fresh node, whose fields cost only when they are read. */
export type Nodes = LazyList<PlanNode>;

/** Whether an earlier job has copied an identity to the target, and with this content if a digest is given. */
type WasCopied = (identity: string, digest?: string) => boolean;

interface NodeOptions extends ResolveOptions {
  dataSet: string;
  /** Further data sets that the files have joined. A resource stays in the one that has copied it. */
  otherDataSets: string[];
  /** Keep this many, and what they refer to. */
  limit?: number;
  /** The user's choices among contradicting copies, the latest first: each a `placeOf` or a `fileOf`. */
  preferredCopies: string[];
  /** Reads the linkage of these identities. The answer is asked about no others. */
  findCopied(identities: Iterable<string>): Promise<WasCopied>;
}

/** The same summaries give the same nodes under the same numbers, in any order of files. */
export async function buildNodes(
  table: SummaryTable,
  options: NodeOptions,
): Promise<{ nodes: Nodes; findings: Finding[]; unordered: UnorderedCopies[] }> {
  const { summaries: living, findings: ofDeleted } = withoutDeleted(table.summaries, options.losses);
  const summaries = inOrderOfFiles(living);
  const resolutions = resolveLinks(table, summaries, options);
  const copySets = new CopySets(
    summaries,
    identifyCopies(summaries, resolutions, options.dataSet),
    resolutions,
  );
  const wasCopied = await options.findCopied(identitiesToChooseFrom(copySets, options));

  const bestOfSet = new Int32Array(copySets.size);
  const targets = new LinkValues<Unresolved>(table, keyOfUnresolved);
  const merged = new Map<number, { summary: SummaryRow; identity: string }>();
  const unordered: UnorderedCopies[] = [];
  /** Chooses the identity and the copy to write. Gives the copies that are identical to that one. */
  const merge = (set: number): SummaryRow[] => {
    const copies = copySets.copiesOf(set);
    const [all, candidates] = [copySets.summariesOf(copies), copySets.candidateIdentities(set)];
    const identity = candidates.find((key) => wasCopied(key)) ?? at(candidates, 0);
    const newest = rankNewest(all, options.preferredCopies, (digest) => wasCopied(identity, digest)).map(
      (place) => at(copies, place),
    );
    if (newest.length > 1)
      unordered.push(
        newest.map((copy) => ({ summary: summaries.at(copy), meanings: copySets.meaningsOf(copy) })),
      );
    const summary = summaries.at((bestOfSet[set] = at(newest, 0)));
    const identical = all.filter(({ digest }) => digest === summary.digest);
    // A urn's type shows only in a file that also holds what it names, so identical copies can differ in their problems.
    const problems = summary.problems ?? identical.map((copy) => copy.problems).find(Boolean);
    merged.set(set, { summary: summary.with({ problems, condition: conditionOf(all) }), identity });
    return identical;
  };
  for (let set = 0; set < copySets.size; set++) {
    bestOfSet[set] = at(copySets.copiesOf(set), 0);
    const identical = copySets.isAlone(set) ? undefined : merge(set);
    const summary = summaries.at(at(bestOfSet, set));
    for (let place = summary.linksStart, link = 0; place < summary.linksEnd; place++, link++) {
      const found = (identical ?? [summary]).map(({ linksStart }) => resolutions.at(linksStart + link));
      const target = targetOf(found, copySets);
      targets.set(
        place,
        target === AMBIGUOUS ? { key: table.linkAt(place).text, cause: 'ambiguous' } : target,
      );
    }
  }
  const nodes: Nodes = new LazyList(copySets.size, (set) => {
    const [copy, own] = [bestOfSet[set] as number, merged.get(set)];
    const summary = own?.summary ?? summaries.at(copy);
    return new LazyNode(
      summary,
      () => targets.of(summary),
      () => chooseDataSet(own?.identity ?? copySets.identities.at(copy).key, summary, options, wasCopied),
    );
  });

  const ofCopies = [...copySets.byIdentity.values()].map((sets) => {
    const copies = sets.map((set) => copySets.summariesOf(copySets.copiesOf(set)));
    return describeCopies(copies, nodes.at(at(sets, 0)).summary);
  });
  const findings = [...ofCopies, ...ofDeleted, ...describeLookAlikes(nodes)];
  const kept = options.limit === undefined ? nodes : withinLimit(nodes, options.limit);
  if (kept.length < nodes.length) {
    const detail = `It leaves out ${nodes.length - kept.length} of the ${nodes.length} resources in the files.`;
    findings.push({ kind: 'warning', subject: `The limit of ${options.limit}`, detail });
  }
  return { nodes: kept, findings, unordered };
}

export function isNode(target: unknown): target is number {
  return typeof target === 'number';
}

export function linkGraphOf(nodes: Nodes): Graph {
  return buildGraph(nodes.length, (node) => nodes.at(node).targets.filter(isNode));
}

/** Sorts the members of a cycle in place. */
export function patientsFirst(nodes: Nodes, members: number[]): number[] {
  const rankOf = (node: number): number => Number(nodes.at(node).summary.type !== 'Patient');
  return members.sort((a, b) => rankOf(a) - rankOf(b));
}

/**
 * The identities of the patients that a resource from a file is about, since files made from one template reuse UUIDs.
 * A plain id in a named data set is the user's word, and a patient with a condition may be anyone on the target.
 */
export function patientsOf(nodes: Nodes, { summary, identity, targets }: PlanNode): string[] | undefined {
  if (!summary.origin || summary.type === 'Patient' || (belongsToDataSet(identity) && !summary.condition))
    return undefined;
  const patients: string[] = [];
  for (const target of new Set(targets)) {
    const other = isNode(target) ? nodes.at(target) : undefined;
    if (other?.summary.type === 'Patient' && !other.summary.condition) patients.push(other.identity);
  }
  return patients.length > 0 ? patients : undefined;
}

/** These nodes alone, numbered anew. `redirect` has to make each link to one of the others unresolved. */
export function selectNodes(
  nodes: Nodes,
  members: number[],
  {
    redirect = (target) => target,
    isPulledIn,
  }: { redirect?(target: LinkTarget): LinkTarget; isPulledIn?(node: number): boolean },
): Nodes {
  const numbers = new Int32Array(nodes.length);
  members.forEach((node, number) => (numbers[node] = number));
  const renumber = (target: LinkTarget): LinkTarget => (isNode(target) ? numbers[target] : target);
  return new LazyList(members.length, (number) => {
    const node = nodes.at(at(members, number));
    return new LazyNode(
      node.summary,
      () => node.targets.map(redirect).map(renumber),
      () => node.identity,
      isPulledIn?.(at(members, number)) ?? node.isPulledIn,
    );
  });
}

class LazyNode implements PlanNode {
  private foundIdentity?: string;
  private foundTargets?: LinkTarget[];

  constructor(
    readonly summary: SummaryRow,
    private readonly findTargets: () => LinkTarget[],
    private readonly findIdentity: () => string,
    readonly isPulledIn = summary.purpose !== 'chosen',
  ) {}

  get identity(): string {
    return (this.foundIdentity ??= this.findIdentity());
  }

  get targets(): LinkTarget[] {
    return (this.foundTargets ??= this.findTargets());
  }
}

/** Without what was read only for a check. Within a file, or from a server, copies stay in the order in which they came. */
function inOrderOfFiles(summaries: Summaries): Summaries {
  const byFile = (first: number, second: number): number => {
    const [a, b] = [summaries.at(first).origin, summaries.at(second).origin];
    return a === b ? 0 : compareText(a?.name, b?.name) || compareText(a?.digest, b?.digest);
  };
  return summaries.select(summaries.where(({ purpose }) => purpose !== 'witness').sort(byFile));
}

/** Linkage decides only where a resource has several copies, or could be in several data sets. */
function* identitiesToChooseFrom(copySets: CopySets, options: NodeOptions): Generator<string> {
  for (let set = 0; set < copySets.size; set++) {
    if (copySets.isAlone(set) && options.otherDataSets.length === 0) continue;
    for (const key of copySets.candidateIdentities(set)) yield* inEachDataSet(key, options);
  }
}

function inEachDataSet(key: string, { dataSet, otherDataSets }: NodeOptions): string[] {
  return belongsToDataSet(key)
    ? [key, ...otherDataSets.map((other) => inDataSet(key, dataSet, other))]
    : [key];
}

function chooseDataSet(
  key: string,
  summary: ResourceSummary,
  options: NodeOptions,
  wasCopied: WasCopied,
): string {
  const keys = inEachDataSet(key, options);
  const copied = keys.length > 1 ? keys.filter((one) => wasCopied(one)) : keys;
  if (copied.length <= 1) return copied[0] ?? key;
  // Where several have the id, only the content tells which is meant.
  return copied.find((one) => wasCopied(one, summary.digest)) ?? `${key} ${placeOf(summary)}`;
}

/** One copy of each content that may be the newest. The user's choice comes first, then what the target was given before. */
function rankNewest(
  summaries: ResourceSummary[],
  preferred: string[],
  wasCopied: (digest: string) => boolean,
): number[] {
  const rankOf = (summary: ResourceSummary): number => {
    const choice = preferred.findIndex((place) => place === placeOf(summary) || place === fileOf(summary));
    return choice >= 0 ? choice : preferred.length + Number(!wasCopied(summary.digest));
  };
  const ranked = findNewest(summaries)
    .map((place) => ({ place, rank: rankOf(at(summaries, place)) }))
    .sort((a, b) => a.rank - b.rank);
  return partition(ranked, ({ place }) => at(summaries, place).digest).map((alike) => at(alike, 0).place);
}

/** Where a link leads in all the identical copies of a resource, or AMBIGUOUS if they disagree. */
function targetOf(resolutions: Array<Resolution | number>, copySets: CopySets): LinkTarget {
  let agreed: number | undefined;
  let unresolved: Unresolved | undefined;
  for (const found of resolutions) {
    if (typeof found !== 'number' && !Array.isArray(found)) {
      unresolved ??= found;
      continue;
    }
    const set = typeof found === 'number' ? copySets.setOf(found) : copySets.setAmong(found);
    agreed = (agreed ?? set) === set ? set : AMBIGUOUS;
  }
  return agreed ?? unresolved;
}

function withinLimit(nodes: Nodes, limit: number): Nodes {
  const kept = new Set(Array.from({ length: Math.min(limit, nodes.length) }, (_, node) => node));
  for (const node of kept) for (const target of nodes.at(node).targets) if (isNode(target)) kept.add(target);
  return selectNodes(nodes, [...kept], { isPulledIn: (node) => node >= limit });
}

/** `sets` holds the copies of one identity. */
function describeCopies(sets: SummaryRow[][], written: SummaryRow): Finding {
  const copies = sets.flat();
  const detail =
    sets.length > 1
      ? `${copies.length} entries share this identity but differ, or refer to different things. They stay ${sets.length} resources: ${listNames(copies)}.`
      : copies.every(({ digest }) => digest === written.digest)
        ? `${copies.length} identical copies are one resource.`
        : `${copies.length} differing copies are one resource. This one is kept over ${listNames(copies.filter((copy) => copy.row !== written.row))}.`;
  return { kind: 'copies', subject: nameOf(written), detail };
}

/** Generators that give each entry a fresh fullUrl make one resource look like several. */
function describeLookAlikes(nodes: Nodes): Finding[] {
  const repeats = findRepeats(nodes.length, (node) => {
    const { summary } = nodes.at(node);
    return summary.origin && summary.id !== undefined ? `${summary.id} ${summary.digest}` : undefined;
  });
  return [...repeats.values()]
    .map((alike) => alike.map((node) => nodes.at(node).summary))
    .filter((alike) => alike.some(({ fullUrl }) => fullUrl !== at(alike, 0).fullUrl))
    .map((alike) => ({
      kind: 'copies',
      subject: listNames(alike),
      detail: `They have one id and the same content, but different fullUrls, so they stay ${alike.length} resources.`,
    }));
}
