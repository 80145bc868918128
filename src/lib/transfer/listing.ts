import type { Finding, FindingKind } from '../fhir/finding';
import { loadOutcomes } from '../store/checkpoints';
import type { Database } from '../store/database';
import { listFindings } from '../store/findings';
import { loadJob } from '../store/jobs';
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
  for (const { node, status, name, reference, reason, answer } of (await loadOutcomes(db, jobId)).values()) {
    if (items.length >= count) break;
    if (status === kind && (reference ?? name))
      items.push({ subject: reference ?? name ?? '', detail: reason, reference, answer, node });
  }
  return items;
}
