// What a job has read, as members of its recipe's selection.
import { TextSet } from '../../compact/compact';
import type { Finding } from '../../fhir/wording';
import { getOrAdd } from '../plan/collections';
import { isNode, type PlanNode } from '../plan/nodes';
import { shortNameOf } from '../plan/summary';
import type { Run } from '../run/run';
import { NOT_ON_SOURCE } from '../sources/server/intake';
import { findLinkageAt } from '../store/linkage';
import { memberKeyOf, type Member, type SelectionRecord } from '../store/selections';
import { findItems, readRows } from '../store/store';
import { listsOnlyChanges } from './declared';
import type { Matching } from './matcher';

/** Without `members`, the record's list is stored already. */
export type Planned = { record: SelectionRecord; members?: Iterable<Member> };

/** Which lines have chosen which addresses. */
export class LineMatches {
  private readonly byLine = new Map<number, TextSet>();

  static async load({ store, job }: Run): Promise<LineMatches> {
    const loaded = new LineMatches();
    for await (const { matches = [] } of readRows(store.summaries, { jobId: job.id }))
      for (const [line, address] of matches) getOrAdd(loaded.byLine, line, () => new TextSet()).add(address);
    return loaded;
  }

  of(line: number): TextSet {
    return this.byLine.get(line) ?? new TextSet();
  }

  linesOf({ summary }: PlanNode): number[] {
    const address = shortNameOf(summary);
    return [...this.byLine].flatMap(([line, addresses]) => (addresses.has(address) ? line : []));
  }
}

/** The nodes under their own numbers, and then the other resources whose copies the job relies on. Made as they are asked for. */
export async function listMembers(
  run: Run,
  matching: Matching,
  matches?: LineMatches,
): Promise<Iterable<Member>> {
  const [{ nodes, existingTargets }, hash] = [matching, await run.hash()];
  const keyOf = (identity: string): string => memberKeyOf(hash(identity));
  // A copy that was found by a condition or by its content may stand for another identity too.
  const shared = [...existingTargets.values()];
  if (!run.source) for (const [, { reference }] of matching.copies()) shared.push(reference);
  const rows = [...(await findLinkageAt(run.store, run.job.target, shared)).values()].flat();
  const attached = new Set(rows.flatMap((row) => (row.isUndone ? [] : memberKeyOf(row.hash))));
  function* members(): Generator<Member> {
    for (const node of nodes) {
      const { identity, summary, targets, isPulledIn } = node;
      const [key, standing] = [keyOf(identity), isPulledIn ? 'pulled-in' : 'chosen'] as const;
      attached.delete(key);
      if (!matches) yield [key, standing];
      else {
        const links = targets.flatMap((to) => (isNode(to) ? to : to ? keyOf(to.key) : []));
        yield [key, standing, summary.type, [...new Set(links)], matches.linesOf(node)];
      }
    }
    for (const key of attached) yield [key, 'attached'];
  }
  return members();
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
