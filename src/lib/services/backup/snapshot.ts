// A backup as a restore sees it. Each part is checked once, and the large ones are read again when they are needed.
import { hexToBytes } from '@noble/hashes/utils.js';
import type * as z from 'zod';
import { IntMap } from '../../compact/by-number';
import { DigestSet } from '../../compact/digest-set';
import type { Job } from '../../engine/job/job';
import type { TargetRecord } from '../../engine/job/journal';
import type { LinkageChunk, LinkageRow } from '../../engine/linkage/row';
import { getOrAdd } from '../../engine/plan/collections';
import { isLinkage, isRecord, isRowOf } from '../../engine/store/checks';
import type { WantedPage } from '../../engine/store/selections';
import type { Withdrawal } from '../../engine/store/withdrawals';
import { damagedBackup, type Part } from './envelope';
import { isEndedJob, JOB_ROW, WANTED } from './shapes';

/** Reads a part from the backup's file again. */
type InFile<T> = () => Promise<T>;

/** All that a backup holds. */
export interface Snapshot {
  key: Uint8Array;
  jobs: Map<string, JobRecord>;
  /** By target. */
  linkage: Map<string, BackupLinkage>;
  withdrawals: Withdrawal[];
  /** What each recipe selects, which another recipe's sync must not delete. */
  wanted: Array<InFile<WantedPage>>;
  /** By base URL. */
  targets: Map<string, Pick<TargetRecord, 'sourceAliases' | 'protections'>>;
}

/** An ended job, with its rows in the order in which they were stored. */
export interface JobRecord {
  job: Job;
  rows: Array<InFile<z.infer<typeof JOB_ROW>>>;
  undoSteps: number;
}

export interface BackupChunk {
  /** Present only if the backup holds that job. */
  jobId?: string;
  /** How many of the target's rows come before its own. */
  start: number;
  items?: InFile<LinkageRow[]>;
  unknown: string[];
}

/** One target's linkage. */
export class BackupLinkage {
  /** Oldest first. */
  readonly chunks: BackupChunk[] = [];
  /** Of its rows, and of what is unknown. */
  readonly hashes = new DigestSet();
  /** By a hash's number, how many rows come before its last. */
  readonly latest = new IntMap();
  private rows = 0;

  add(jobId: string | undefined, { items, unknown = [] }: LinkageChunk, reread: Part[1]): void {
    this.chunks.push({
      jobId,
      start: this.rows,
      items: items.length > 0 ? itemsOf(reread) : undefined,
      unknown,
    });
    for (const { hash } of items) this.latest.set(this.hashes.add(hash), this.rows++);
    for (const hash of unknown) this.hashes.add(hash);
  }
}

export const JOB_TABLES = ['outcomes', 'undoSteps', 'findings'] as const;

/** A job without its claim to staged content, its local paths, and its status URLs, which may be signed. */
export function jobForBackup(job: Job): Job {
  const handOver = job.handOver && { ...job.handOver, statusUrl: undefined };
  return {
    ...job,
    retryQueue: undefined,
    exports: undefined,
    fileRoots: undefined,
    importFolder: undefined,
    handOver,
  };
}

/** Reads every version: the first has only the key and linkage. */
export async function readParts(parts: AsyncIterable<Part>): Promise<Snapshot> {
  let snapshot: Snapshot | undefined;
  for await (const [part, reread] of parts) {
    if (!isRecord(part)) throw damagedBackup();
    if (!snapshot && typeof part.key === 'string' && /^[\da-f]{64}$/.test(part.key))
      snapshot = {
        key: hexToBytes(part.key),
        jobs: new Map(),
        linkage: new Map(),
        withdrawals: [],
        wanted: [],
        targets: new Map(),
      };
    else if (!snapshot || !addPart(snapshot, part, reread)) throw damagedBackup();
  }
  if (!snapshot) throw damagedBackup();
  return snapshot;
}

/** False for a part of the wrong shape, or of a job that has not come before it. */
function addPart(snapshot: Snapshot, part: Record<string, unknown>, reread: Part[1]): boolean {
  const { jobs, linkage, withdrawals, wanted, targets } = snapshot;
  if (part.wanted) return WANTED.safeParse(part.wanted).success && wanted.push(wantedOf(reread)) > 0;
  if (Array.isArray(part.withdrawals))
    return part.withdrawals.every((row) => isRowOf('withdrawals', row) && withdrawals.push(row));
  if (isRowOf('targets', part)) return Boolean(targets.set(part.base, part));
  const { job, jobId } = part;
  const owner = typeof jobId === 'string' ? jobs.get(jobId) : undefined;
  if (isLinkage(part)) {
    getOrAdd(linkage, part.target, () => new BackupLinkage()).add(owner?.job.id, part, reread);
    return jobId === undefined || owner?.job.target === part.target;
  }
  const { data: row } = JOB_ROW.safeParse(part);
  if (isEndedJob(job) && !jobs.has(job.id))
    return Boolean(jobs.set(job.id, { job: jobForBackup(job), rows: [], undoSteps: 0 }));
  if (!row || !owner) return false;
  owner.rows.push(rowOf(reread));
  if (row.table === 'undoSteps') owner.undoSteps += row.items.length;
  return true;
}

// These are made apart from the parts themselves, which a closure would keep in memory.

function itemsOf(reread: Part[1]): InFile<LinkageRow[]> {
  return async () => ((await reread()) as LinkageChunk).items;
}

function wantedOf(reread: Part[1]): InFile<WantedPage> {
  return async () => WANTED.parse(((await reread()) as { wanted: unknown }).wanted);
}

function rowOf(reread: Part[1]): JobRecord['rows'][number] {
  return async () => JOB_ROW.parse(await reread());
}
