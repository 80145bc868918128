import type { Finding } from '../../fhir/wording';
import { addFindings, dropFindings } from './findings';
import type { Store } from './store';

/** What a resource can turn out to be when it is read back. */
export type Comparison = 'same' | 'different' | 'missing' | 'unreadable';

export interface Verification {
  startedAt: number;
  /** How many resources the job wrote. */
  total: number;
  counts: Record<Comparison, number>;
  /** How many resources that these refer to could not be found. */
  dangling: number;
  isRunning?: boolean;
  /** Absent until it has ended. */
  result?: 'match' | 'mismatch';
  /** Why it stopped short. */
  error?: string;
  needsSignIn?: boolean;
}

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
