import { FerryError } from '../client/errors';
import type { FindingKind } from '../fhir/finding';
import type { InputFile } from '../sources/files';
import { deleteRowsOf, type Database } from './database';
import { keepFindings } from './findings';
import type { Ending, Job } from './records';

/** They name what did not arrive whole, so they outlive the job. The others would only keep source ids around. */
const LASTING_FINDINGS: FindingKind[] = [
  'unreadable',
  'warning',
  'held-back',
  'conflict',
  'missing',
  'unlinked',
];

export async function addJob(db: Database, job: Job, files: InputFile[]): Promise<void> {
  await db.transaction('rw', db.jobs, db.files, async () => {
    await db.jobs.add(job);
    if (files.length > 0) await db.files.add({ jobId: job.id, items: files });
  });
}

export function findJob(db: Database, id: string): Promise<Job | undefined> {
  return db.jobs.get(id);
}

export async function loadJob(db: Database, id: string): Promise<Job> {
  const job = await findJob(db, id);
  if (!job) throw new FerryError('This browser has no such job. Jobs stay in the browser that made them.');
  return job;
}

/** Newest first. */
export function listJobs(db: Database): Promise<Job[]> {
  return db.jobs.orderBy('createdAt').reverse().toArray();
}

export async function updateJob(db: Database, id: string, changes: Partial<Job>): Promise<void> {
  await db.jobs.where({ id }).modify((job) => void Object.assign(job, changes));
}

/** Ends a job and lets go of all that only a job in progress can use. */
export async function endJob(db: Database, id: string, { state, error }: Ending): Promise<void> {
  const working = [db.files, db.heads, db.bodies, db.plans, db.transactions];
  await db.transaction('rw', [db.jobs, db.findings, ...working], async () => {
    await deleteRowsOf(id, working);
    await keepFindings(db, id, LASTING_FINDINGS);
    await updateJob(db, id, { state, error, activity: undefined, ending: undefined });
  });
}
