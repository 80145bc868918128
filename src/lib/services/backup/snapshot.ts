import type { LinkageRow } from '../../engine/linkage/row';
import { checkRow, findLinkageKey, isLane } from '../../engine/store/checks';
import { hashesInFlight } from '../../engine/store/linkage';
import { readRows, rowsOf, type Store } from '../../engine/store/store';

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
  /** A record of what a job was sending is damaged, so that is missing from the unknown outcomes. */
  lacksInFlight?: boolean;
}

/** Also from a damaged store, if the key and all of the linkage are sound. None without a key. */
export async function salvageSnapshot(store: Store): Promise<Snapshot | undefined> {
  const fault = await store.findFault();
  if (fault && fault.kind !== 'damaged') throw fault;
  const snapshot = await store.salvage(['keys', 'linkage', 'lanes'], takeSnapshot);
  if (fault && !snapshot) throw fault;
  return snapshot;
}

/** In one transaction, so what a running job has sent is in it either as a row or as unknown. */
async function takeSnapshot(store: Store): Promise<Snapshot | undefined> {
  const key = await findLinkageKey(store);
  if (!key) return undefined;
  const targets: Snapshot['targets'] = new Map();
  for await (const chunk of readRows(store.linkage)) {
    const { target, items, unknown } = checkRow('linkage', chunk);
    addLinkage(targets, target, items, unknown);
  }
  const lanes = await rowsOf(store.lanes);
  for (const lane of lanes.filter(isLane)) addLinkage(targets, lane.target, [], hashesInFlight([lane]));
  return { key, targets, lacksInFlight: !lanes.every(isLane) };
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

/** The unknown come last, so that a reader who takes the newest first meets them before their rows. */
export function* inChunks(
  rows: LinkageRow[],
  unknown: string[],
): Generator<{ items: LinkageRow[]; unknown: string[] }> {
  for (let start = 0; start < rows.length; start += CHUNK_SIZE)
    yield { items: rows.slice(start, start + CHUNK_SIZE), unknown: [] };
  for (let start = 0; start < unknown.length; start += CHUNK_SIZE)
    yield { items: [], unknown: unknown.slice(start, start + CHUNK_SIZE) };
}
