// What a job has read, as members of its recipe's selection.
import type { Finding } from '../../fhir/wording';
import { getOrAdd } from '../plan/collections';
import { isNode } from '../plan/nodes';
import type { Run } from '../run/run';
import { NOT_ON_SOURCE } from '../sources/server/intake';
import { chunksWith, findLinkageAt } from '../store/linkage';
import {
  memberKeyOf,
  type Member,
  type SelectionRecord,
  type Inclusion,
  type TypeCount,
} from '../store/selections';
import { findItems } from '../store/store';
import { listsOnlyChanges } from './declared-deletions';
import { claimedBy, type Matching } from './matcher';
import { NodeHashes } from './node-hashes';

/** Without `members`, the record's list is stored already. */
export type Planned = { record: SelectionRecord; members?: Iterable<Member> };

/** Counts members by type. */
export class TypeCounts {
  private readonly counts = new Map<string, TypeCount>();

  constructor(counts: TypeCount[] = []) {
    for (const count of counts) this.counts.set(count[0], [...count]);
  }

  /** What the recipe does not copy has no type, and is not counted. */
  add(type: string | undefined, inclusion: Inclusion, change = 1): void {
    if (!type) return;
    const count = getOrAdd(this.counts, type, (): TypeCount => [type, 0, 0]);
    count[1] += change;
    if (inclusion === 'pulled-in') count[2] += change;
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
  const [{ nodes, lines }, hash] = [matching, await run.hash()];
  const keyOf = (identity: string): string => memberKeyOf(hash(identity));
  const attached = await findAttached(run, matching);
  function* members(): Generator<Member> {
    for (const node of nodes) {
      const { identity, summary, isPulledIn } = node;
      const [key, inclusion] = [keyOf(identity), isPulledIn ? 'pulled-in' : 'chosen'] as const;
      if (!isDetailed) {
        yield [key, inclusion];
        continue;
      }
      const links = new Set<number | string>();
      for (const to of node.targets) if (to !== undefined) links.add(isNode(to) ? to : keyOf(to.key));
      yield [key, inclusion, summary.type, [...links], lines.linesOf(summary)];
    }
    for (const one of attached) yield [memberKeyOf(one), 'attached'];
  }
  return members();
}

const attachments = new WeakMap<Matching, Set<string>>();

/** The hashes of the resources that are no nodes, and whose copies the job relies on. Found once for each plan. */
export async function findAttached(run: Run, matching: Matching): Promise<Set<string>> {
  const [{ store, job }, { earlier, existingTargets }, known] = [run, matching, attachments.get(matching)];
  if (known) return known;
  const hash = await run.hash();
  const isOther = (row: { hash: string }): boolean =>
    NodeHashes.of(matching.nodes, hash).find(row.hash) === undefined;
  const shared = new Set(existingTargets.values());
  // A copy that was found by a condition or by its content may stand for another identity too.
  if (!run.source && earlier.size > 0) {
    const claimed = claimedBy(matching);
    const references = (function* (): Generator<string> {
      for (const node of earlier.keys()) yield earlier.referenceOf(node) ?? '';
    })();
    for await (const { items } of chunksWith(store, job.target, references, earlier.size))
      for (const row of items) if (isOther(row) && claimed.has(row.reference)) shared.add(row.reference);
  }
  const rows = [...(await findLinkageAt(store, job.target, shared)).values()].flat();
  const attached = new Set(rows.flatMap((row) => (!row.isUndone && isOther(row) ? row.hash : [])));
  attachments.set(matching, attached);
  return attached;
}

/** Whether the node's copy will be a new one of the recipe's making, unless it is held back. */
export function isCreating({ earlier, overwrites, settled }: Matching, node: number): boolean {
  return !earlier.has(node) && !overwrites.has(node) && !settled.has(node);
}

/** Whether the finding is a sign that the source has more than the job has seen. */
export function isListingGap({ kind, detail, gap }: Finding): boolean {
  return gap !== undefined || (kind === 'unreadable' && !detail.endsWith(NOT_ON_SOURCE));
}

/** Whether the source may have more for the recipe than the job has listed. */
export async function isPartial(run: Run, matching: Matching): Promise<boolean> {
  const { store, job } = run;
  if (job.findings.unreadable || job.recipe.selection.limit !== undefined) return true;
  if (listsOnlyChanges(run, matching) || matching.findings.some(isListingGap)) return true;
  return (
    (await findItems(store.findings, { jobId: job.id, kind: 'warning' }, ({ gap }) => !!gap, 1)).length > 0
  );
}
