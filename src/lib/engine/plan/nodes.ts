// Turns the staged copies into the plan's nodes: one for each resource, with its identity and where its links lead.
import { LazyList } from '../../compact/lists';
import { findRepeats } from '../../compact/texts';
import type { Finding } from '../../fhir/wording';
import type { RecipeOptions } from '../recipe/recipe';
import type { Origin } from '../sources/source';
import { at, compareText, getOrAdd } from './collections';
import { AMBIGUOUS, CopySets, type Meaning } from './copies';
import { withoutDeleted } from './input-index';
import { belongsToDataSet, conditionOf, identifyCopies, inDataSet } from './identity';
import { buildGraph, type Graph } from './order';
import {
  isFound,
  resolveLinks,
  type Resolution,
  type Resolutions,
  type ResolveOptions,
  type Unresolved,
} from './resolve';
import { fileOf, findingOn, listNames, placeOf, type SummaryLink } from './summary';
import { LinkValues, type Summaries, type SummaryRow, type SummaryTable } from './summary-table';
import { byContent, findNewest } from './versions';

const CACHED_PATIENTS = 20_000;

/** Another node, an unresolved reference, or undefined for a link that is left alone. */
export type LinkTarget = number | Unresolved | undefined;

/** Works out the fields of a node that are not always needed. */
interface NodeSource {
  identityOf(node: number, summary: SummaryRow): string;
  targetsOf(node: number, summary: SummaryRow): LinkTarget[];
}

/** One resource, however many copies of it the input holds. */
export class PlanNode {
  private foundIdentity?: string;
  private foundTargets?: LinkTarget[];

  constructor(
    private readonly source: NodeSource,
    private readonly node: number,
    readonly summary: SummaryRow,
    /** The resource is in the job only because another refers to it. */
    readonly isPulledIn = summary.purpose !== 'chosen',
  ) {}

  get identity(): string {
    return (this.foundIdentity ??= this.source.identityOf(this.node, this.summary));
  }

  /** One for each of the summary's links. */
  get targets(): LinkTarget[] {
    return (this.foundTargets ??= this.source.targetsOf(this.node, this.summary));
  }
}

/** Each access makes a fresh node, whose fields cost only when they are read. */
export type Nodes = LazyList<PlanNode>;

interface NodeOptions extends ResolveOptions, Pick<RecipeOptions, 'joins' | 'preferredCopies'> {
  /** The first of `joins`, if the files have joined any. A resource stays in the data set that has copied it. */
  dataSet: string;
  /** Keep this many, and what they refer to. */
  limit?: number;
  /** Reads the linkage of these identities, to tell whether one was copied, and with this content if a digest is given. */
  findCopied(identities: Iterable<string>): Promise<WasCopied>;
}

type WasCopied = (identity: string, digest?: string) => boolean;

export type UnorderedCopy = { summary: SummaryRow; meanings: Meaning[] };
/** `unordered` lists, for each resource, the differing copies that nothing orders. The first is the one to write. */
type BuiltNodes = { nodes: Nodes; findings: Finding[]; unordered: UnorderedCopy[][] };

/** The same summaries give the same nodes under the same numbers, in any order of files. */
export async function buildNodes(table: SummaryTable, options: NodeOptions): Promise<BuiltNodes> {
  const ofDeleted: Finding[] = [];
  const summaries = inOrderOfFiles(table, withoutDeleted(table.summaries, options.losses, ofDeleted));
  const resolutions = resolveLinks(table, summaries, options);
  const identities = identifyCopies(summaries, resolutions, options.dataSet);
  const copySets = new CopySets(summaries, identities, resolutions);
  const { firstOfSet } = copySets;
  const wasCopied = await options.findCopied(identitiesToChooseFrom(copySets, options));

  const { merged, unordered, targets } = mergeCopies(
    { table, summaries, resolutions, copySets },
    wasCopied,
    options,
  );
  const summaryOf = (set: number): SummaryRow => merged.get(set)?.summary ?? summaries.at(firstOfSet.at(set));
  const identityOf = (set: number, summary: SummaryRow): string => {
    const key = merged.get(set)?.identity ?? identities.at(firstOfSet.at(set)).key;
    const keys = inEachDataSet(key, options);
    const copied = keys.length > 1 ? keys.filter((one) => wasCopied(one)) : keys;
    if (copied.length <= 1) return copied[0] ?? key;
    // Where several data sets have the id, only the content tells which is meant.
    return copied.find((one) => wasCopied(one, summary.digest)) ?? `${key} ${placeOf(summary)}`;
  };
  // Each resource of a file asks for its patient's, whose row may be anywhere in the scratch file.
  const ofPatients = new Map<number, string>();
  const source: NodeSource = {
    identityOf(set, summary) {
      if (summary.type !== 'Patient') return identityOf(set, summary);
      if (ofPatients.size === CACHED_PATIENTS) ofPatients.clear();
      return getOrAdd(ofPatients, set, () => identityOf(set, summary));
    },
    targetsOf: (_, summary) => targets.of(summary),
  };
  const nodes = new LazyList(firstOfSet.length, (set) => new PlanNode(source, set, summaryOf(set)));

  const ofCopies = [...copySets.byIdentity.values()].map((sets) => describeCopies(copySets, sets, nodes));
  const findings = [...ofCopies, ...ofDeleted, ...describeLookAlikes(table, nodes)];
  const kept = options.limit === undefined ? nodes : withinLimit(nodes, options.limit);
  if (kept.length < nodes.length) {
    const detail = `It leaves out ${nodes.length - kept.length} of the ${nodes.length} resources in the files.`;
    findings.push({ kind: 'warning', subject: `The limit of ${options.limit}`, detail });
  }
  return { nodes: kept, findings, unordered };
}

type Input = { table: SummaryTable; summaries: Summaries; resolutions: Resolutions; copySets: CopySets };

interface MergedCopies extends Pick<BuiltNodes, 'unordered'> {
  /** The copy to write and the identity, for each set of several copies. */
  merged: Map<number, { summary: SummaryRow; identity: string }>;
  /** Where the links of the copies to write lead. These take the memory of `resolutions`. */
  targets: LinkValues<Unresolved>;
}

/** Chooses the copy to write of each set, and turns its links from copies to sets. */
function mergeCopies(
  { table, summaries, resolutions, copySets }: Input,
  wasCopied: WasCopied,
  { preferredCopies: preferred = [] }: NodeOptions,
): MergedCopies {
  const { firstOfSet } = copySets;
  const targets = new LinkValues<Unresolved>(resolutions);
  const merged: MergedCopies['merged'] = new Map();
  const unordered: UnorderedCopy[][] = [];
  /** Chooses the identity and the copy to write. Gives the copies that are identical to that one. */
  const merge = (set: number): SummaryRow[] => {
    const [all, candidates] = [copySets.summariesIn(set), copySets.candidateIdentities(set)];
    const identity = candidates.find((key) => wasCopied(key)) ?? at(candidates, 0);
    // The user's choices come first, then what the target was given before.
    const rankOf = (copy: SummaryRow): number => {
      const choice = preferred.findIndex((place) => place === placeOf(copy) || place === fileOf(copy));
      return choice >= 0 ? choice : preferred.length + Number(!wasCopied(identity, copy.digest));
    };
    const ranks = new Map(findNewest(all).map((copy) => [copy, rankOf(copy)]));
    const ranked = [...ranks].sort(([, a], [, b]) => a - b).map(([copy]) => copy);
    // Turtle may have left the type of a choice open.
    const newest = byContent(ranked).map(
      (alike) => alike.find(({ origin }) => !origin?.isTurtle) ?? at(alike, 0),
    );
    // If one copy is left out by its label or name, the resource is.
    const leftOut = all.map((copy) => copy.leftOut).find(Boolean);
    if (newest.length > 1 && !leftOut)
      unordered.push(newest.map((summary) => ({ summary, meanings: copySets.meaningsOf(summary) })));
    const summary = at(newest, 0);
    const identical = all.filter(({ digest }) => digest === summary.digest);
    // A urn's type shows only in a file that also holds what it names, so identical copies can differ in their problems.
    const problems = summary.problems ?? identical.map((copy) => copy.problems).find(Boolean);
    merged.set(set, { summary: summary.with({ problems, leftOut, condition: conditionOf(all) }), identity });
    return identical;
  };
  for (let set = 0; set < firstOfSet.length; set++) {
    const identical = copySets.isAlone(set) ? undefined : merge(set);
    const summary = merged.get(set)?.summary ?? summaries.at(firstOfSet.at(set));
    for (let place = summary.linksStart, end = summary.linksEnd, link = 0; place < end; place++, link++) {
      const found = identical?.map(({ linksStart }) => resolutions.at(linksStart + link)) ?? [
        resolutions.at(place),
      ];
      const to = linkTargetOf(found, copySets);
      targets.set(place, to === AMBIGUOUS ? { key: table.linkAt(place).text, cause: 'ambiguous' } : to);
    }
  }
  return { merged, unordered, targets };
}

export function isNode(target: unknown): target is number {
  return typeof target === 'number';
}

export function linkGraphOf(nodes: Nodes): Graph {
  return buildGraph(nodes.length, (node) => nodes.at(node).targets.filter(isNode));
}

/** Moves the Patients among a cycle's members to the front, in place. */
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

/** `redirect` has to make each link to a node that is left out unresolved. With `chosen`, all others count as pulled in. */
type Selection = { redirect?(target: LinkTarget, link: SummaryLink): LinkTarget; chosen?: Set<number> };

/** These nodes alone, numbered anew. */
export function selectNodes(nodes: Nodes, members: number[], { redirect, chosen }: Selection): Nodes {
  const numbers = new Int32Array(nodes.length);
  members.forEach((node, number) => (numbers[node] = number));
  const renumber = (target: LinkTarget): LinkTarget => (isNode(target) ? numbers[target] : target);
  const source: NodeSource = {
    identityOf: (node) => nodes.at(node).identity,
    targetsOf: (node, summary) =>
      nodes
        .at(node)
        .targets.map((to, link) => renumber(redirect ? redirect(to, at(summary.links, link)) : to)),
  };
  return new LazyList(members.length, (number) => {
    const node = at(members, number);
    const { summary, isPulledIn } = nodes.at(node);
    return new PlanNode(source, node, summary, chosen ? !chosen.has(node) : isPulledIn);
  });
}

/** Adds `starts`, and all that they lead to, to a set that is closed already. Gives what is new in it, nearest first. */
export function addReferred(nodes: Nodes, kept: Set<number>, starts: Iterable<number>): number[] {
  const added: number[] = [];
  const add = (node: LinkTarget): void => {
    if (!isNode(node) || kept.has(node)) return;
    kept.add(node);
    added.push(node);
  };
  for (const node of starts) add(node);
  for (const node of added) nodes.at(node).targets.forEach(add);
  return added;
}

/** Sorts the copies by file, without what was read only for a check. Within a file, or from a server, copies stay in the order in which they came. */
function inOrderOfFiles({ origins }: SummaryTable, summaries: Summaries): Summaries {
  const compare = (a?: Origin, b?: Origin): number =>
    compareText(a?.name, b?.name) || compareText(a?.digest, b?.digest);
  const ranks = new Map<Origin | undefined, number>();
  origins.values.toSorted(compare).forEach((origin, place, sorted) => {
    const isAlike = place > 0 && compare(origin, sorted[place - 1]) === 0;
    ranks.set(origin, isAlike ? (ranks.get(sorted[place - 1]) as number) : place);
  });
  const read = summaries.filter(({ purpose }) => purpose !== 'witness');
  return origins.values.length === 0 ? read : read.sortedBy(({ origin }) => [ranks.get(origin) ?? -1, 0]);
}

/** Linkage decides only where a resource has several copies, or could be in several data sets. */
function* identitiesToChooseFrom(copySets: CopySets, options: NodeOptions): Generator<string> {
  for (let set = 0; set < copySets.firstOfSet.length; set++) {
    if (copySets.isAlone(set) && (options.joins ?? []).length <= 1) continue;
    for (const key of copySets.candidateIdentities(set)) yield* inEachDataSet(key, options);
  }
}

function inEachDataSet(key: string, { dataSet, joins = [] }: NodeOptions): string[] {
  const others = belongsToDataSet(key) ? joins.slice(1) : [];
  return [key, ...others.map((other) => inDataSet(key, dataSet, other))];
}

/** Where a link leads in all the identical copies of a resource, or AMBIGUOUS if they disagree. */
function linkTargetOf(resolutions: Resolution[], copySets: CopySets): LinkTarget {
  let agreed: number | undefined;
  for (const found of resolutions) {
    const set = isFound(found) ? copySets.setOf(found) : agreed;
    agreed = (agreed ?? set) === set ? set : AMBIGUOUS;
  }
  return agreed ?? (resolutions.find(Boolean) as Unresolved | undefined);
}

/** The first `limit` resources that are not left out, and all that they refer to. */
function withinLimit(nodes: Nodes, limit: number): Nodes {
  const chosen = new Set<number>();
  for (let node = 0, counted = 0; node < nodes.length && counted < limit; chosen.add(node++))
    if (!nodes.at(node).summary.leftOut) counted++;
  return selectNodes(nodes, addReferred(nodes, new Set(), chosen), { chosen });
}

/** The finding on an identity that the input repeats. `sets` are that identity's. */
function describeCopies(copySets: CopySets, sets: number[], nodes: Nodes): Finding {
  const [copies, written] = [sets.flatMap((set) => copySets.summariesIn(set)), nodes.at(at(sets, 0)).summary];
  const others = copies.filter(({ row }) => row !== written.row);
  let detail = `${copies.length} identical copies are one resource.`;
  if (sets.length > 1)
    detail = `${copies.length} entries share this identity but differ, or refer to different things. They stay ${sets.length} resources: ${listNames(copies)}.`;
  else if (others.some(({ digest }) => digest !== written.digest))
    detail = `${copies.length} differing copies are one resource. This one is kept over ${listNames(others)}.`;
  return findingOn(written, 'copies', detail);
}

/** Generators that give each entry a fresh fullUrl make one resource look like several. */
function describeLookAlikes(table: SummaryTable, nodes: Nodes): Finding[] {
  if (!table.hasUrlsInFiles) return [];
  const repeats = findRepeats(nodes.length, (node) => {
    const { summary } = nodes.at(node);
    return summary.origin && summary.id !== undefined ? `${summary.id} ${summary.digest}` : undefined;
  });
  return [...repeats.values()].flatMap((members) => {
    const alike = members.map((node) => nodes.at(node).summary);
    if (alike.every(({ fullUrl }) => fullUrl === at(alike, 0).fullUrl)) return [];
    const detail = `They have one id and the same content, but different fullUrls, so they stay ${alike.length} resources.`;
    return { kind: 'copies', subject: listNames(alike), detail };
  });
}
