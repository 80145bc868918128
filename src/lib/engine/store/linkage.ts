import { itemsInFlight, type LaneRecord } from '../job/journal';
import type { LinkageChunk, LinkageRow } from '../linkage/row';
import { readRows } from './rows';
import { checkKey } from './shapes';
import type { Store } from './store';

// In the place of a job's id, on linkage whose job is not in this browser.
export const RESTORED = 'restored';
export const FORGOTTEN = 'forgotten';

/** Absent until a job has needed one. */
export function findLinkageKey(store: Store): Promise<Uint8Array | undefined> {
  return store.transaction('r', store.keys, store.linkage, store.lanes, async () => {
    const stored = await store.keys.get('linkage');
    return checkKey(stored, !stored && (await store.linkage.count()) + (await store.lanes.count()) > 0);
  });
}

/** The key that this browser has, or else `fresh`. Two tabs that ask at once get the same. */
export function adoptLinkageKey(store: Store, fresh: Uint8Array): Promise<Uint8Array> {
  return store.transaction('rw', store.keys, store.linkage, store.lanes, async () => {
    const stored = await findLinkageKey(store);
    if (!stored) await store.keys.add({ name: 'linkage', bytes: fresh });
    return stored ?? fresh;
  });
}

/** The latest row for each hash. */
export async function loadLinkage(store: Store, target: string): Promise<Map<string, LinkageRow>> {
  const rows = new Map<string, LinkageRow>();
  await readRows(store.linkage, ['target', target], ({ items }) => {
    for (const row of items) rows.set(row.hash, row);
  });
  return rows;
}

/** The hashes of what was sent to the target and may or may not have arrived. */
export async function loadUnknown(store: Store, target: string): Promise<Set<string>> {
  const hashes = new Set<string>();
  await store.linkage
    .where({ target })
    .each(({ unknown = [] }) => unknown.forEach((hash) => hashes.add(hash)));
  return hashes;
}

/** What a plan could know, with its job's own rows, and what other jobs have recorded since `linkageRevision` gave `revision`. */
export async function splitAtRevision(
  store: Store,
  target: string,
  jobId: string,
  revision: number,
): Promise<{ known: LinkageChunk[]; since: LinkageChunk[] }> {
  const chunks = await store.linkage.where({ target }).toArray();
  const since = new Set(chunks.filter((chunk) => chunk.jobId !== jobId).slice(revision));
  return { known: chunks.filter((chunk) => !since.has(chunk)), since: [...since] };
}

/** Rises whenever a job other than this one records linkage for the target. */
export function linkageRevision(store: Store, target: string, jobId: string): Promise<number> {
  return store.transaction('r', store.linkage, async () => {
    return (await store.linkage.where({ target }).count()) - (await store.linkage.where({ jobId }).count());
  });
}

/** The hashes of what open intents may have created. An update needs none: its row names the copy. */
export function hashesInFlight(lanes: LaneRecord[]): string[] {
  return itemsInFlight(lanes).flatMap(({ existing, fingerprint }) =>
    fingerprint && !existing ? fingerprint.hash : [],
  );
}

/** By target, how many outcomes are unknown that no job in this browser can settle. */
export async function countUnsettled(store: Store): Promise<Map<string, number>> {
  const hashes = new Map<string, Set<string>>();
  await store.linkage
    .where('jobId')
    .anyOf(RESTORED, FORGOTTEN)
    .each(({ target, unknown = [] }) => {
      for (const hash of unknown) hashes.set(target, (hashes.get(target) ?? new Set<string>()).add(hash));
    });
  return new Map([...hashes].map(([target, { size }]) => [target, size]));
}

/** Takes the user's word that the target has none of those. */
export async function dismissUnsettled(store: Store, target: string): Promise<void> {
  await store.linkage
    .where('jobId')
    .anyOf(RESTORED, FORGOTTEN)
    .and((chunk) => chunk.target === target && Boolean(chunk.unknown?.length))
    .modify({ unknown: [] });
}
