// Chromium's handles to the files and folders of jobs, by which Run again reads them anew. A handle holds a path and no
// content, and cannot be sealed. So a job's are stored only once its files have shown that their names tell of no
// patient, and in a storage bucket of their own. Its deletion removes its files, which that of a database may not.
import Dexie from 'dexie';
import { hasEnded, type Job } from '../../../engine/job/job';
import type { Tables } from '../../../engine/store/store';
import { takeTurns } from './turns';

const PREFIX = 'ferry-handles-';

/** https://wicg.github.io/storage-buckets/ */
interface StorageBuckets {
  keys(): Promise<string[]>;
  open(name: string): Promise<{ indexedDB: IDBFactory }>;
  delete(name: string): Promise<void>;
}

/** Only Chromium has them, and other browsers have no handles to files on disk either. */
const buckets = (globalThis.navigator as { storageBuckets?: StorageBuckets } | undefined)?.storageBuckets;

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
        if (!mayKeep(await jobs.get(jobId))) await buckets?.delete(PREFIX + jobId);
    });
  }

  private async listJobs(): Promise<string[]> {
    const names = (await buckets?.keys()) ?? [];
    return names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));
  }

  private async use<T>(
    jobId: string,
    work: (table: Dexie.Table<FileSystemHandle[], number>) => Promise<T>,
  ): Promise<T | undefined> {
    if (!buckets) return undefined;
    const { indexedDB } = await buckets.open(PREFIX + jobId);
    const database = new Dexie('handles', { cache: 'disabled', indexedDB, IDBKeyRange });
    database.version(1).stores({ handles: '' });
    return work(database.table('handles')).finally(() => database.close());
  }
}

/** A preview that was given up cannot be run again. */
function mayKeep(job: Job | undefined): job is Job {
  return job?.fileRoots !== undefined && (job.step === 'write' || !hasEnded(job));
}
