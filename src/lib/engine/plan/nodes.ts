import { LazyList } from '../../compact/compact';
import type { Finding } from '../../fhir/wording';
import { at, compareText, groupBy } from './collections';
import { AMBIGUOUS, CopySets, type Meaning } from './copies';
import { describeCopies, describeLookAlikes } from './describe';
import { withoutDeleted } from './directory';
import {
  belongsToDataSet,
  conditionOf,
  identityOf,
  inDataSet,
  isBoundToFile,
  joinByConditions,
  type Identity,
} from './identity';
import {
  keyOfUnresolved,
  resolveLinks,
  type Resolution,
  type Surroundings,
  type Unresolved,
} from './resolve';
import type { ResourceSummary } from './summary';
import { LinkValues, type Summaries, type SummaryRow, type SummaryTable } from './summary-table';
import { fileOf, findNewest } from './versions';

/** Another node, a gap, or undefined for a link that is left alone. */
export type LinkTarget = number | Unresolved | undefined;

/** One resource, however many copies of it the input holds. */
export interface PlanNode {
  summary: SummaryRow;
  identity: string;
  /** One for each of the head's links. */
  targets: LinkTarget[];
  /** It is here only because something refers to it. */
  isPulledIn: boolean;
}

/** Each look makes a fresh node, and each of its fields costs only when it is read. */
export type Nodes = LazyList<PlanNode>;

export interface NodeOptions extends Surroundings {
  dataSet: string;
  /** Further data sets that the files have joined. A resource stays in the one that has copied it. */
  otherDataSets?: string[];
  /** Keep this many, and what they refer to. */
  limit?: number;
  /** The user's choices among contradicting copies, the latest first: each a `placeOf` or a `fileOf`. */
  preferredCopies?: string[];
  /** Whether an earlier job has copied an identity to the target, and with this content if a digest is given. */
  wasCopied?(identity: string, digest?: string): boolean;
}

/** The differing copies of a resource that nothing orders. The first is the one to write. */
export type Rivals = Array<{ summary: SummaryRow; meanings: Meaning[] }>;

export interface BuiltNodes {
  nodes: Nodes;
  findings: Finding[];
  unordered: Rivals[];
}

/** Turns copies into resources. The same heads give the same nodes under the same numbers, in any order of files. */
export function buildNodes(table: SummaryTable, options: NodeOptions): BuiltNodes {
  const { dataSet } = options;
  const { summaries: living, findings } = withoutDeleted(table.summaries, options.losses);
  const summaries = inOrderOfFiles(living);
  const resolutions = resolveLinks(table, summaries, options);
  const identities = joinByConditions(
    { summaries, resolutions, dataSet },
    new LazyList(summaries.length, (copy) => identityOf(summaries.at(copy), dataSet)),
  );
  const copySets = new CopySets(summaries, identities, resolutions);
  const summariesOf = (set: number): SummaryRow[] => copySets.summariesOf(copySets.copiesOf(set));

  const bestOfSet = new Int32Array(copySets.size);
  const targets = new LinkValues<Unresolved>(table, keyOfUnresolved);
  const merged = new Map<number, { summary: SummaryRow; identity: string }>();
  const unordered: Rivals[] = [];
  const merge = (set: number): SummaryRow[] => {
    const [copies, all] = [copySets.copiesOf(set), summariesOf(set)];
    const own = copies.map((copy) => identities.at(copy));
    const identity = identityOfSet(all, own, copySets.byIdentity.get(at(own, 0).key)?.length === 1, options);
    const newest = rankNewest(all, identity, options).map((place) => at(copies, place));
    if (newest.length > 1)
      unordered.push(
        newest.map((copy) => ({ summary: summaries.at(copy), meanings: copySets.meaningsOf(copy) })),
      );
    const summary = summaries.at((bestOfSet[set] = at(newest, 0)));
    const twins = all.filter(({ digest }) => digest === summary.digest);
    // A urn's type shows only in a file that also holds what it names, so twins can differ in their problems.
    const problems = summary.problems ?? twins.map((twin) => twin.problems).find(Boolean);
    merged.set(set, { summary: summary.with({ problems, condition: conditionOf(all) }), identity });
    return twins;
  };
  for (let set = 0; set < copySets.size; set++) {
    bestOfSet[set] = at(copySets.copiesOf(set), 0);
    const twins = copySets.isAlone(set) ? undefined : merge(set);
    const summary = summaries.at(at(bestOfSet, set));
    for (let place = summary.linksStart, link = 0; place < summary.linksEnd; place++, link++) {
      const found = (twins ?? [summary]).map(({ linksStart }) => resolutions.at(linksStart + link));
      targets.set(
        place,
        targetOf(found, copySets, () => table.linkAt(place).text),
      );
    }
  }
  const nodes: Nodes = new LazyList(copySets.size, (set) => {
    const [copy, own] = [bestOfSet[set] as number, merged.get(set)];
    const summary = own?.summary ?? summaries.at(copy);
    return new Node(
      summary,
      () => targets.of(summary),
      () => inJoinedDataSet(own?.identity ?? identities.at(copy).key, summary, options),
    );
  });

  const ofCopies = [...copySets.byIdentity.values()].map((sets) =>
    describeCopies(sets.map(summariesOf), nodes.at(at(sets, 0)).summary),
  );
  const all = [...ofCopies, ...findings, ...describeLookAlikes(nodes)];
  const kept = options.limit === undefined ? nodes : withinLimit(nodes, options.limit);
  if (kept.length < nodes.length) {
    const detail = `It leaves out ${nodes.length - kept.length} of the ${nodes.length} resources in the files.`;
    all.push({ kind: 'warning', subject: `The limit of ${options.limit}`, detail });
  }
  return { nodes: kept, findings: all, unordered };
}

/**
 * Resources that share a key are told apart by where their copies stand. An earlier job may have had only some of these
 * copies, or have taken them for several resources, so the identity that it used stays.
 */
function identityOfSet(
  summaries: ResourceSummary[],
  own: Identity[],
  isOnlySet: boolean,
  { wasCopied }: NodeOptions,
): string {
  const byPlace = summaries.map((summary) => `${at(own, 0).key} ${placeOf(summary)}`).sort();
  const unjoined = own
    .flatMap(({ ownKey = '' }) => {
      const [, global, plain = ''] = /^(?:global (.*)|plain (.*) \w+)$/s.exec(ownKey) ?? [];
      return global ?? (isBoundToFile(plain) ? plain : []);
    })
    .sort();
  const candidates = isOnlySet ? [at(own, 0).key, ...unjoined, ...byPlace] : byPlace;
  return candidates.find((key) => wasCopied?.(key)) ?? at(candidates, 0);
}

function inJoinedDataSet(
  key: string,
  summary: ResourceSummary,
  { dataSet, otherDataSets = [], wasCopied }: NodeOptions,
): string {
  if (otherDataSets.length === 0 || !belongsToDataSet(key)) return key;
  const keys = [key, ...otherDataSets.map((other) => inDataSet(key, dataSet, other))];
  const copied = keys.filter((one) => wasCopied?.(one));
  // Where several have the id, only the content tells which is meant.
  return copied.length === 1
    ? at(copied, 0)
    : (copied.find((one) => wasCopied?.(one, summary.digest)) ??
        (copied.length > 0 ? `${key} ${placeOf(summary)}` : key));
}

/** One copy of each content that may be the newest. The user's choice comes first, then what the target was given before. */
function rankNewest(
  summaries: ResourceSummary[],
  identity: string,
  { preferredCopies = [], wasCopied }: NodeOptions,
): number[] {
  const rankOf = (summary: ResourceSummary): number => {
    const choice = preferredCopies.findIndex(
      (place) => place === placeOf(summary) || place === fileOf(summary),
    );
    return choice >= 0 ? choice : preferredCopies.length + Number(!wasCopied?.(identity, summary.digest));
  };
  const ranked = findNewest(summaries)
    .map((place) => ({ place, summary: at(summaries, place), rank: rankOf(at(summaries, place)) }))
    .sort((a, b) => a.rank - b.rank);
  return [...groupBy(ranked, ({ summary }) => summary.digest).values()].map((alike) => at(alike, 0).place);
}

class Node implements PlanNode {
  private foundIdentity?: string;
  private foundTargets?: PlanNode['targets'];

  constructor(
    readonly summary: SummaryRow,
    private readonly findTargets: () => LinkTarget[],
    private readonly findIdentity: () => string,
    readonly isPulledIn = summary.purpose !== 'chosen',
  ) {}

  get identity(): string {
    return (this.foundIdentity ??= this.findIdentity());
  }

  get targets(): PlanNode['targets'] {
    return (this.foundTargets ??= this.findTargets());
  }
}

/** Without the witnesses. Within a file, or from a server, they stay in the order in which they came. */
function inOrderOfFiles(summaries: Summaries): Summaries {
  const byFile = (first: number, second: number): number => {
    const [a, b] = [summaries.at(first).origin, summaries.at(second).origin];
    return a === b ? 0 : compareText(a?.name, b?.name) || compareText(a?.digest, b?.digest);
  };
  return summaries.select(summaries.where(({ purpose }) => purpose !== 'witness').sort(byFile));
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
    const other = typeof target === 'number' ? nodes.at(target) : undefined;
    if (other?.summary.type === 'Patient' && !other.summary.condition) patients.push(other.identity);
  }
  return patients.length > 0 ? patients : undefined;
}

export function placeOf({ origin, position }: ResourceSummary): string {
  return `${origin?.digest} ${position}`;
}

/** What a link means in all the identical copies of a resource. They have to agree. */
function targetOf(
  resolutions: Array<Resolution | number>,
  copySets: CopySets,
  textOf: () => string,
): LinkTarget {
  let agreed: number | undefined;
  let gap: Unresolved | undefined;
  for (const found of resolutions) {
    if (typeof found !== 'number' && !Array.isArray(found)) {
      gap ??= found;
      continue;
    }
    const set = typeof found === 'number' ? copySets.setOf(found) : copySets.setAmong(found);
    agreed = (agreed ?? set) === set ? set : AMBIGUOUS;
  }
  return agreed === AMBIGUOUS ? { key: textOf(), cause: 'ambiguous' } : (agreed ?? gap);
}

function withinLimit(nodes: Nodes, limit: number): Nodes {
  const kept = new Set(Array.from({ length: Math.min(limit, nodes.length) }, (_, node) => node));
  for (const node of kept) {
    for (const target of nodes.at(node).targets) if (typeof target === 'number') kept.add(target);
  }
  return selectNodes(
    nodes,
    [...kept],
    (target) => target,
    (_, node) => node >= limit,
  );
}

/** These nodes alone, numbered anew. `redirect` has to give a gap for each link to one of the others. */
export function selectNodes(
  nodes: Nodes,
  members: number[],
  redirect: (target: LinkTarget) => LinkTarget,
  isPulledIn: (node: PlanNode, number: number) => boolean = (node) => node.isPulledIn,
): Nodes {
  const numbers = new Int32Array(nodes.length);
  members.forEach((node, number) => (numbers[node] = number));
  return new LazyList(members.length, (number) => {
    const node = nodes.at(at(members, number));
    const renumber = (target: LinkTarget): LinkTarget =>
      typeof target === 'number' ? numbers[target] : target;
    return new Node(
      node.summary,
      () => node.targets.map(redirect).map(renumber),
      () => node.identity,
      isPulledIn(node, at(members, number)),
    );
  });
}
