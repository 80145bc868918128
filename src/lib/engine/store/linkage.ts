import type { Database } from '../../hosts/browser/store/database';
import type { LaneRecord } from '../job/job';
import type { LinkageChunk, LinkageRow } from '../linkage/row';
import { itemsInFlight } from './checkpoints';
import { readRows } from './rows';
import { checkKey } from './shapes';

// In the place of a job's id, on linkage whose job is not in this browser.
export const RESTORED = 'restored';
export const FORGOTTEN = 'forgotten';

/** Absent until a job has needed one. */
export function findLinkageKey(db: Database): Promise<Uint8Array | undefined> {
  return db.transaction('r', db.keys, db.linkage, db.lanes, async () => {
    const stored = await db.keys.get('linkage');
    return checkKey(stored, !stored && (await db.linkage.count()) + (await db.lanes.count()) > 0);
  });
}

/** The key that this browser has, or else `fresh`. Two tabs that ask at once get the same. */
export function adoptLinkageKey(db: Database, fresh: Uint8Array): Promise<Uint8Array> {
  return db.transaction('rw', db.keys, db.linkage, db.lanes, async () => {
    const stored = await findLinkageKey(db);
    if (!stored) await db.keys.add({ name: 'linkage', bytes: fresh });
    return stored ?? fresh;
  });
}

/** The latest row for each hash. */
export async function loadLinkage(db: Database, target: string): Promise<Map<string, LinkageRow>> {
  const rows = new Map<string, LinkageRow>();
  await readRows(db.linkage, ['target', target], ({ items }) => {
    for (const row of items) rows.set(row.hash, row);
  });
  return rows;
}

/** The hashes of what was sent to the target and may or may not have arrived. */
export async function loadUnknown(db: Database, target: string): Promise<Set<string>> {
  const hashes = new Set<string>();
  await db.linkage.where({ target }).each(({ unknown = [] }) => unknown.forEach((hash) => hashes.add(hash)));
  return hashes;
}

/** What a plan could know, with its job's own rows, and what other jobs have recorded since `linkageRevision` gave `revision`. */
export async function splitAtRevision(
  db: Database,
  target: string,
  jobId: string,
  revision: number,
): Promise<{ known: LinkageChunk[]; since: LinkageChunk[] }> {
  const chunks = await db.linkage.where({ target }).toArray();
  const since = new Set(chunks.filter((chunk) => chunk.jobId !== jobId).slice(revision));
  return { known: chunks.filter((chunk) => !since.has(chunk)), since: [...since] };
}

/** Rises whenever a job other than this one records linkage for the target. */
export function linkageRevision(db: Database, target: string, jobId: string): Promise<number> {
  return db.transaction('r', db.linkage, async () => {
    return (await db.linkage.where({ target }).count()) - (await db.linkage.where({ jobId }).count());
  });
}

/** The hashes of what open intents may have created. An update needs none: its row names the copy. */
export function hashesInFlight(lanes: LaneRecord[]): string[] {
  return itemsInFlight(lanes).flatMap(({ existing, fingerprint }) =>
    fingerprint && !existing ? fingerprint.hash : [],
  );
}

/** By target, how many outcomes are unknown that no job in this browser can settle. */
export async function countUnsettled(db: Database): Promise<Map<string, number>> {
  const hashes = new Map<string, Set<string>>();
  await db.linkage
    .where('jobId')
    .anyOf(RESTORED, FORGOTTEN)
    .each(({ target, unknown = [] }) => {
      for (const hash of unknown) hashes.set(target, (hashes.get(target) ?? new Set<string>()).add(hash));
    });
  return new Map([...hashes].map(([target, { size }]) => [target, size]));
}

/** Takes the user's word that the target has none of those. */
export async function dismissUnsettled(db: Database, target: string): Promise<void> {
  await db.linkage
    .where('jobId')
    .anyOf(RESTORED, FORGOTTEN)
    .and((chunk) => chunk.target === target && Boolean(chunk.unknown?.length))
    .modify({ unknown: [] });
}
