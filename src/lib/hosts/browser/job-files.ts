// What the page asks about the files of a job that it runs again.
import { hashFor } from '../../engine/store/aliases';
import type { Store } from '../../engine/store/store';
import type { Handles } from './store/handles';

export interface JobFilesService {
  keepHandles(id: string, handles: FileSystemHandle[]): Promise<void>;
  findHandles(id: string): Promise<FileSystemHandle[] | undefined>;
  /** Those of `names` that a job did not have, which keeps only the hashes of its own. */
  findNewNames(id: string, names: string[]): Promise<string[]>;
}

export function jobFiles(store: Store, handles: Handles): JobFilesService {
  return {
    keepHandles(id, given) {
      handles.offer(id, given);
      return handles.sweep(store.jobs);
    },
    findHandles: (id) => handles.find(id),
    async findNewNames(id, names) {
      const job = await store.jobs.get(id);
      const [hash, known] = [job && (await hashFor(store, job.target)), new Set(job?.fileNameHashes)];
      return hash && known.size > 0 ? names.filter((name) => !known.has(hash(name))) : [];
    },
  };
}
