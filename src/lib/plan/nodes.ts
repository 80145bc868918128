import { LazyList } from '../compact/lazy-list';
import type { Finding } from '../fhir/finding';
import { at, compareText } from './collections';
import { conditionOf, joinByConditions } from './conditions';
import { AMBIGUOUS, CopySets } from './copies';
import { describeCopies, describeLookAlikes } from './describe';
import type { Head } from './head';
import type { HeadRow } from './head-row';
import type { Heads, HeadTable } from './head-table';
import { belongsToDataSet, identityOf } from './identity';
import { LinkValues } from './link-values';
import { withoutDeleted } from './losses';
import { keyOfGap, resolveLinks, type Gap, type Resolution, type Surroundings } from './resolve';

/** One resource, however many copies of it the input holds. */
export interface PlanNode {
  head: HeadRow;
  identity: string;
  /** For each of the head's links: another node, a gap, or undefined to leave it alone. */
  targets: Array<number | Gap | undefined>;
  /** It is here only because something refers to it. */
  isPulledIn: boolean;
}

/** Each look makes a fresh node, and each of its fields costs only when it is read. */
export type Nodes = LazyList<PlanNode>;

export interface NodeOptions extends Surroundings {
  dataSet: string;
  /** Keep this many, and what they refer to. */
  limit?: number;
}

/** Turns copies into resources. The same heads give the same nodes under the same numbers, in any order of files. */
export function buildNodes(table: HeadTable, options: NodeOptions): { nodes: Nodes; findings: Finding[] } {
  const { heads: living, findings } = withoutDeleted(table.heads, options.losses);
  const heads = inOrderOfFiles(living);
  const identities = joinByConditions(
    heads,
    new LazyList(heads.length, (copy) => identityOf(heads.at(copy), options.dataSet)),
    options.dataSet,
  );
  const resolutions = resolveLinks(table, heads, options);
  const copySets = new CopySets(heads, identities, resolutions);
  const headsOf = (set: number): HeadRow[] => copySets.copiesOf(set).map((copy) => heads.at(copy));

  const bestOfSet = new Int32Array(copySets.size);
  const targets = new LinkValues<Gap>(table, keyOfGap);
  const merged = new Map<number, { head: HeadRow; identity: string }>();
  for (let set = 0; set < copySets.size; set++) {
    const best = (bestOfSet[set] = copySets.bestCopy(set));
    const head = heads.at(best);
    const isAlone = copySets.isAlone(set);
    const twins = isAlone ? [head] : headsOf(set).filter(({ digest }) => digest === head.digest);
    for (let place = head.linksStart, link = 0; place < head.linksEnd; place++, link++) {
      const found = twins.map(({ linksStart }) => resolutions.at(linksStart + link));
      targets.set(
        place,
        targetOf(found, copySets, () => table.linkAt(place).text),
      );
    }
    if (isAlone) continue;
    const { key } = identities.at(best);
    // A urn's type shows only in a file that also holds what it names, so twins can differ in their problems.
    const problems = head.problems ?? twins.map((twin) => twin.problems).find(Boolean);
    merged.set(set, {
      head: head.with({ problems, condition: conditionOf(headsOf(set)) }),
      identity: copySets.byIdentity.get(key)?.length === 1 ? key : `${key} ${placeOf(headsOf(set))}`,
    });
  }
  const nodes: Nodes = new LazyList(copySets.size, (set) => {
    const [copy, own] = [bestOfSet[set] as number, merged.get(set)];
    return new Node(own?.head ?? heads.at(copy), targets, () => own?.identity ?? identities.at(copy).key);
  });

  const ofCopies = [...copySets.byIdentity.values()].map((sets) =>
    describeCopies(sets.map(headsOf), nodes.at(at(sets, 0)).head),
  );
  const all = [...ofCopies, ...findings, ...describeLookAlikes(nodes)];
  const kept = options.limit === undefined ? nodes : withinLimit(nodes, options.limit);
  if (kept.length < nodes.length) {
    const detail = `It leaves out ${nodes.length - kept.length} of the ${nodes.length} resources in the files.`;
    all.push({ kind: 'warning', subject: `The limit of ${options.limit}`, detail });
  }
  return { nodes: kept, findings: all };
}

class Node implements PlanNode {
  private foundIdentity?: string;
  private foundTargets?: PlanNode['targets'];

  constructor(
    readonly head: HeadRow,
    private readonly allTargets: LinkValues<Gap>,
    private readonly findIdentity: () => string,
  ) {}

  get identity(): string {
    return (this.foundIdentity ??= this.findIdentity());
  }

  get targets(): PlanNode['targets'] {
    return (this.foundTargets ??= this.allTargets.of(this.head));
  }

  get isPulledIn(): boolean {
    return this.head.purpose !== 'chosen';
  }
}

/** Without the witnesses. Within a file, or from a server, they stay in the order in which they came. */
function inOrderOfFiles(heads: Heads): Heads {
  const byFile = (first: number, second: number): number => {
    const [a, b] = [heads.at(first).origin, heads.at(second).origin];
    return a === b ? 0 : compareText(a?.name, b?.name) || compareText(a?.digest, b?.digest);
  };
  return heads.select(heads.where(({ purpose }) => purpose !== 'witness').sort(byFile));
}

/**
 * The identities of the patients that a resource from a file is about, since files made from one template reuse UUIDs.
 * A plain id in a named data set is the user's word, and a patient with a condition may be anyone on the target.
 */
export function patientsOf(nodes: Nodes, { head, identity, targets }: PlanNode): string[] | undefined {
  if (!head.origin || head.type === 'Patient' || (belongsToDataSet(identity) && !head.condition))
    return undefined;
  const patients: string[] = [];
  for (const target of new Set(targets)) {
    const other = typeof target === 'number' ? nodes.at(target) : undefined;
    if (other?.head.type === 'Patient' && !other.head.condition) patients.push(other.identity);
  }
  return patients.length > 0 ? patients : undefined;
}

/** Tells apart the resources that share an identity, by where their copies stand. */
function placeOf(heads: Head[]): string {
  return at(heads.map(({ origin, position }) => `${origin?.digest} ${position}`).sort(), 0);
}

/** What a link means in all the identical copies of a resource. They have to agree. */
function targetOf(
  resolutions: Array<Resolution | number>,
  copySets: CopySets,
  textOf: () => string,
): PlanNode['targets'][number] {
  let agreed: number | undefined;
  let gap: Gap | undefined;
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
  const members = [...kept];
  const numbers = new Map(members.map((node, number) => [node, number]));
  return new LazyList(members.length, (number): PlanNode => {
    const { head, identity, targets } = nodes.at(at(members, number));
    return {
      head,
      identity,
      targets: targets.map((target) => (typeof target === 'number' ? numbers.get(target) : target)),
      isPulledIn: at(members, number) >= limit,
    };
  });
}
