import type { Finding } from '../../fhir/finding';
import type { Database } from '../../hosts/browser/store/database';
import type { PlanEntry } from '../plan/plan';
import { addFindings } from './findings';

/** Replaces a planned entry and its content, all or nothing. `regroup` gets the entries of its transaction. */
export async function saveCorrection(
  db: Database,
  jobId: string,
  entry: PlanEntry,
  body: string,
  findings: Finding[],
  regroup: (entries: PlanEntry[]) => PlanEntry[],
): Promise<void> {
  const isSame = ({ node }: PlanEntry): boolean => node === entry.node;
  await db.transaction('rw', db.jobs, db.bodies, db.transactions, db.findings, async () => {
    await db.bodies
      .where({ jobId, index: entry.body.chunk })
      .modify(({ items }) => void (items[entry.body.slot] = body));
    await db.transactions
      .where({ jobId })
      .and(({ items }) => items.some(isSame))
      .modify((row) => void (row.items = regroup(row.items.map((item) => (isSame(item) ? entry : item)))));
    await addFindings(db, jobId, 'write', findings);
  });
}
