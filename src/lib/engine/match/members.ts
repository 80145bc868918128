// What a job has read, as members of its recipe's selection.
import type { Finding } from '../../fhir/wording';
import { getOrAdd } from '../plan/collections';
import { isNode } from '../plan/nodes';
import type { Run } from '../run/run';
import { NOT_ON_SOURCE } from '../sources/server/intake';
import { findLinkageAt } from '../store/linkage';
import {
  memberKeyOf,
  type Member,
  type SelectionRecord,
  type Standing,
  type TypeCount,
} from '../store/selections';
import { findItems } from '../store/store';
import { listsOnlyChanges } from './declared';
import type { Matching } from './matcher';

/** Without `members`, the record's list is stored already. */
export type Planned = { record: SelectionRecord; members?: Iterable<Member> };

/** Members by type. */
export class TypeCounts {
  private readonly counts = new Map<string, TypeCount>();

  constructor(counts: TypeCount[] = []) {
    for (const count of counts) this.counts.set(count[0], [...count]);
  }

  /** What the recipe does not copy has no type, and is not counted. */
  add(type: string | undefined, standing: Standing, change = 1): void {
    if (!type) return;
    const count = getOrAdd(this.counts, type, (): TypeCount => [type, 0, 0]);
    count[1] += change;
    if (standing === 'pulled-in') count[2] += change;
  }

  list(): TypeCount[] {
    return [...this.counts.values()].flatMap((count): TypeCount[] => (count[1] > 0 ? [[...count]] : []));
  }
}

/**
 * The nodes under their own numbers, and then the other resources whose copies the job relies on. Made as they are asked for.
 * Only a record with marks has a use for their types, links and lines.
 */
export async function listMembers(
  run: Run,
  matching: Matching,
  isDetailed = false,
): Promise<Iterable<Member>> {
  const [{ nodes, existingTargets, lines }, hash] = [matching, await run.hash()];
  const keyOf = (identity: string): string => memberKeyOf(hash(identity));
  // A copy that was found by a condition or by its content may stand for another identity too.
  const shared = [...existingTargets.values()];
  if (!run.source) for (const [, { reference }] of matching.copies()) shared.push(reference);
  const rows = [...(await findLinkageAt(run.store, run.job.target, shared)).values()].flat();
  const attached = new Set(rows.flatMap((row) => (row.isUndone ? [] : memberKeyOf(row.hash))));
  function* members(): Generator<Member> {
    for (const node of nodes) {
      const { identity, summary, isPulledIn } = node;
      const [key, standing] = [keyOf(identity), isPulledIn ? 'pulled-in' : 'chosen'] as const;
      attached.delete(key);
      if (!isDetailed) {
        yield [key, standing];
        continue;
      }
      const links = new Set<number | string>();
      for (const to of node.targets) if (to !== undefined) links.add(isNode(to) ? to : keyOf(to.key));
      yield [key, standing, summary.type, [...links], lines.linesOf(summary)];
    }
    for (const key of attached) yield [key, 'attached'];
  }
  return members();
}

/** Whether the node's copy will be a new one of the recipe's making, unless it is held back. */
export function isCreating({ earlier, overwrites, settled }: Matching, node: number): boolean {
  return !earlier.has(node) && !overwrites.has(node) && !settled.has(node);
}

/** Whether the finding is a sign that the source has more than the job has seen. */
export function isGap({ kind, detail, gap }: Finding): boolean {
  return gap !== undefined || (kind === 'unreadable' && !detail.endsWith(NOT_ON_SOURCE));
}

/** Whether the source may have more for the recipe than the job has listed. */
export async function isPartial(run: Run, matching: Matching): Promise<boolean> {
  const { store, job } = run;
  if (job.findings.unreadable || job.recipe.selection.limit !== undefined) return true;
  if (listsOnlyChanges(run, matching) || matching.findings.some(isGap)) return true;
  return (
    (await findItems(store.findings, { jobId: job.id, kind: 'warning' }, ({ gap }) => !!gap, 1)).length > 0
  );
}
