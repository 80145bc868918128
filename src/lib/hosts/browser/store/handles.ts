// Chromium's handles to the files and folders of jobs, by which Run again reads them anew. A handle holds a path and no
// content, and cannot be sealed. So a job's are stored only once its files have shown that their names tell of no
// patient, and in a database of their own, whose deletion takes them off the disk.
import Dexie from 'dexie';
import { hasEnded, type Job } from '../../../engine/job/job';
import type { Tables } from '../../../engine/store/store';
import { deleteDatabase } from './deletion';
import { takeTurns } from './turns';

const PREFIX = 'ferry handles ';

export class Handles {
  /** By job, until its files have been read. */
  private readonly waiting = new Map<string, FileSystemHandle[]>();
  private readonly inTurn = takeTurns();

  /** The next `sweep` after the job has read its files stores them, or drops them. */
  offer(jobId: string, handles: FileSystemHandle[]): void {
    this.waiting.set(jobId, handles);
  }

  find(jobId: string): Promise<FileSystemHandle[] | undefined> {
    return this.inTurn(async () =>
      (await this.listJobs()).includes(jobId) ? this.use(jobId, (table) => table.get(0)) : undefined,
    );
  }

  sweep(jobs: Tables['jobs']): Promise<void> {
    return this.inTurn(async () => {
      for (const [jobId, handles] of this.waiting) {
        const job = await jobs.get(jobId);
        if (mayKeep(job) && job.step === 'collect') continue;
        this.waiting.delete(jobId);
        // Where storage has no room for them, Run again asks for the files.
        if (mayKeep(job)) await this.use(jobId, (table) => table.put(handles, 0)).catch(() => undefined);
      }
      for (const jobId of await this.listJobs())
        if (!mayKeep(await jobs.get(jobId))) await deleteDatabase(this.databaseOf(jobId));
    });
  }

  private async listJobs(): Promise<string[]> {
    // Other browsers have handles only to their private files.
    if (!('requestPermission' in Object(globalThis.FileSystemHandle?.prototype))) return [];
    const names = (await indexedDB.databases()).map(({ name = '' }) => name);
    return names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));
  }

  private databaseOf(jobId: string): Dexie {
    const database = new Dexie(PREFIX + jobId, { cache: 'disabled' });
    database.version(1).stores({ handles: '' });
    return database;
  }

  private use<T>(
    jobId: string,
    work: (table: Dexie.Table<FileSystemHandle[], number>) => Promise<T>,
  ): Promise<T> {
    const database = this.databaseOf(jobId);
    return work(database.table('handles')).finally(() => database.close());
  }
}

/** A preview that was given up cannot be run again. */
function mayKeep(job: Job | undefined): job is Job {
  return job?.fileRoots !== undefined && (job.step === 'write' || !hasEnded(job));
}
