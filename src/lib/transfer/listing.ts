import type { Finding, FindingKind } from '../fhir/finding';
import { loadOutcomes } from '../store/checkpoints';
import type { Database } from '../store/database';
import { listFindings } from '../store/findings';
import { loadJob } from '../store/jobs';
import { hasArrived } from '../store/leftovers';
import type { OutcomeStatus } from '../store/records';

export type ListKind = FindingKind | OutcomeStatus;

export interface ListItem {
  subject: string;
  detail?: string;
  /** `Type/id` on the target. */
  reference?: string;
  /** The target's own OperationOutcome, as JSON. */
  answer?: string;
  /** Its number in the job, if it has an outcome. */
  node?: number;
}

/** The first `count` of a kind. Resources are held back both by the plan and while writing. */
export async function listItems(
  db: Database,
  jobId: string,
  kind: ListKind,
  count: number,
  erased: Finding[] = [],
): Promise<ListItem[]> {
  const stored = await listFindings(db, jobId, kind as FindingKind, count);
  if (/^(verify|undo)-/.test(kind))
    return stored.map((finding) => ({ ...finding, reference: finding.subject }));
  const items: ListItem[] = [...erased.filter((finding) => finding.kind === kind), ...stored].slice(0, count);
  if (!(kind in (await loadJob(db, jobId)).tally)) return items;
  let arrivals = 0;
  // What has arrived stays so, which lets the first few stand for the list.
  const outcomes = await loadOutcomes(
    db,
    jobId,
    (outcome) => outcome.status === kind && (!hasArrived(outcome) || arrivals++ < count),
  );
  for (const { node, name, reference, reason, answer } of outcomes.values()) {
    if (items.length >= count) break;
    if (reference ?? name)
      items.push({ subject: reference ?? name ?? '', detail: reason, reference, answer, node });
  }
  return items;
}
