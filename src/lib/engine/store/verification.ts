import type { Finding } from '../../fhir/finding';
import type { Database } from '../../hosts/browser/store/database';
import { addFindings, dropFindings } from './findings';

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
  db: Database,
  jobId: string,
  verification?: Verification,
): Promise<void> {
  await db.transaction('rw', db.jobs, db.findings, async () => {
    await dropFindings(db, jobId, 'verify');
    await db.jobs.update(jobId, { verification });
  });
}

export function dropVerification(db: Database, jobId: string): Promise<void> {
  return beginVerification(db, jobId);
}

export async function saveVerification(
  db: Database,
  jobId: string,
  verification: Verification,
  findings: Finding[] = [],
): Promise<void> {
  await db.transaction('rw', db.jobs, db.findings, async () => {
    await addFindings(db, jobId, 'verify', findings);
    await db.jobs.update(jobId, { verification });
  });
}
