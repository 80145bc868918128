import type { Finding } from '../../fhir/wording';
import type { Verification } from '../job/facts';
import { addFindings, dropFindings } from './findings';
import type { Store } from './store';

/** Takes the place of the one before. */
export async function beginVerification(
  store: Store,
  jobId: string,
  verification?: Verification,
): Promise<void> {
  await store.transaction('rw', store.jobs, store.findings, async () => {
    await dropFindings(store, jobId, 'verify');
    await store.jobs.update(jobId, { verification });
  });
}

export function dropVerification(store: Store, jobId: string): Promise<void> {
  return beginVerification(store, jobId);
}

export async function saveVerification(
  store: Store,
  jobId: string,
  verification: Verification,
  findings: Finding[] = [],
): Promise<void> {
  await store.transaction('rw', store.jobs, store.findings, async () => {
    await addFindings(store, jobId, 'verify', findings);
    await store.jobs.update(jobId, { verification });
  });
}
