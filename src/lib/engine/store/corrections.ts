import type { Finding } from '../../fhir/wording';
import type { PlanEntry } from '../plan/plan';
import { addFindings } from './findings';
import type { Store } from './store';

/** Replaces a planned entry and its content, all or nothing. `regroup` gets the entries of its transaction. */
export async function saveCorrection(
  store: Store,
  jobId: string,
  entry: PlanEntry,
  body: string,
  findings: Finding[],
  regroup: (entries: PlanEntry[]) => PlanEntry[],
): Promise<void> {
  const isSame = ({ node }: PlanEntry): boolean => node === entry.node;
  await store.transaction('rw', store.jobs, store.bodies, store.transactions, store.findings, async () => {
    await store.bodies
      .where({ jobId, index: entry.body.chunk })
      .modify(({ items }) => void (items[entry.body.slot] = body));
    await store.transactions
      .where({ jobId })
      .and(({ items }) => items.some(isSame))
      .modify((row) => void (row.items = regroup(row.items.map((item) => (isSame(item) ? entry : item)))));
    await addFindings(store, jobId, 'write', findings);
  });
}
