import type { LinkageRow } from '../linkage/row';
import type { Database } from './database';
import { findLinkageKey, hashesInFlight } from './linkage';

/** What this browser knows of one target. */
export interface TargetLinkage {
  /** The latest row for each hash. */
  rows: Map<string, LinkageRow>;
  unknown: Set<string>;
}

/** All that a backup holds. */
export interface Snapshot {
  key: Uint8Array;
  targets: Map<string, TargetLinkage>;
}

/** In one transaction, so what a running job has sent is in it either as a row or as unknown. None without a key. */
export function takeSnapshot(db: Database): Promise<Snapshot | undefined> {
  return db.transaction('r', db.keys, db.linkage, db.lanes, async () => {
    const key = await findLinkageKey(db);
    if (!key) return undefined;
    const targets: Snapshot['targets'] = new Map();
    await db.linkage.each(({ target, items, unknown }) => addLinkage(targets, target, items, unknown));
    await db.lanes.each((lane) => addLinkage(targets, lane.target, [], hashesInFlight([lane])));
    return { key, targets };
  });
}

export function addLinkage(
  targets: Snapshot['targets'],
  target: string,
  rows: LinkageRow[],
  unknown: string[] = [],
): void {
  if (rows.length + unknown.length === 0) return;
  const linkage = targets.get(target) ?? { rows: new Map(), unknown: new Set() };
  for (const row of rows) linkage.rows.set(row.hash, row);
  for (const hash of unknown) linkage.unknown.add(hash);
  targets.set(target, linkage);
}

const CHUNK_SIZE = 1000;

export function* inChunks(
  rows: LinkageRow[],
  unknown: string[],
): Generator<{ items: LinkageRow[]; unknown: string[] }> {
  for (let start = 0; start < Math.max(rows.length, unknown.length); start += CHUNK_SIZE) {
    const end = start + CHUNK_SIZE;
    yield { items: rows.slice(start, end), unknown: unknown.slice(start, end) };
  }
}
