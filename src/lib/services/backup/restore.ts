import { FerryError } from '../../client/errors';
import type { Job } from '../../engine/job/job';
import type { LinkageRow } from '../../engine/linkage/row';
import { findLinkageKey } from '../../engine/store/checks';
import { lanesOnTarget } from '../../engine/store/journal';
import {
  clearUnknown,
  findLinkage,
  hashesInFlight,
  indexLinkage,
  RESTORED,
} from '../../engine/store/linkage';
import { modify, readRows, rowsOf, type Store } from '../../engine/store/store';
import { compareTimes, compareWrites } from '../../fhir/resource';
import { inChunks, type Snapshot, type TargetLinkage } from './snapshot';

export interface Restored {
  /** What became of this browser's key. */
  key: 'same' | 'added' | 'replaced';
  /** Rows that were missing here, or older. */
  added: number;
  /** Rows that this browser had already, the same or newer. */
  present: number;
  /** Outcomes that are now unknown here too. */
  unknown: number;
}

/** All or nothing. `needsKey` tells the jobs that could not go on under another key. */
export function restoreSnapshot(
  outer: Store,
  { key, targets }: Snapshot,
  needsKey: (job: Job) => boolean,
): Promise<Restored> {
  return outer.write(async (store) => {
    const own = await findLinkageKey(store);
    const restored: Restored = { key: 'same', added: 0, present: 0, unknown: 0 };
    if (!isSameKey(own, key)) {
      if (own) await requireKeyUnused(store, needsKey);
      await dropVerifyDigests(store);
      await store.keys.put({ name: 'linkage', bytes: key });
      restored.key = own ? 'replaced' : 'added';
    }
    for (const [target, linkage] of targets) {
      const { added, unknown } = await merge(store, target, linkage);
      restored.added += added;
      restored.present += linkage.rows.size - added;
      restored.unknown += unknown;
    }
    await indexLinkage(store);
    return restored;
  });
}

export function isSameKey(own: Uint8Array | undefined, key: Uint8Array): boolean {
  return own?.join() === key.join();
}

async function requireKeyUnused(store: Store, needsKey: (job: Job) => boolean): Promise<void> {
  let isLinked = false;
  for await (const { items, unknown = [] } of readRows(store.linkage))
    if ((isLinked = items.length + unknown.length > 0)) break;
  if (isLinked || hashesInFlight(await rowsOf(store.lanes)).length > 0) {
    throw new FerryError(
      'This browser has linkage of its own under another key, and linkage under two keys cannot be merged. Nothing was changed. Restore in another browser profile. Or save a backup of this browser, forget everything, and restore then.',
    );
  }
  if ((await rowsOf(store.jobs)).some(needsKey)) {
    throw new FerryError(
      'This browser has an unfinished job that depends on its own key, and the backup has another. Nothing was changed. Under Jobs, cancel each preview or paused job and discard what is kept for a retry, then restore again.',
    );
  }
}

/** They are digests under the former key. Under another, a true copy would seem to differ. */
async function dropVerifyDigests(store: Store): Promise<void> {
  await modify(store.outcomes, undefined, ({ items }) => {
    for (const outcome of items) delete outcome.verifyDigest;
  });
}

/** It appends, so plans made before are stale, and it adds nothing that this browser knows better. */
async function merge(
  store: Store,
  target: string,
  theirs: TargetLinkage,
): Promise<Pick<Restored, 'added' | 'unknown'>> {
  const hashes = [...theirs.rows.keys(), ...theirs.unknown];
  const { rows: ours, unknown: ownUnknown } = await findLinkage(store, target, hashes);
  const rows = [...theirs.rows.values()].filter((row) => supersedes(row, ours.get(row.hash)));

  // An open intent here is settled by its own job, which would leave a restored doubt standing.
  const inDoubt = new Set([...ownUnknown, ...hashesInFlight(await lanesOnTarget(store, target))]);
  const isAnswered = (hash: string): boolean =>
    !ours.get(hash)?.isUndone && supersedes(ours.get(hash), theirs.rows.get(hash));
  const unknown = [...theirs.unknown].filter((hash) => !inDoubt.has(hash) && !isAnswered(hash));

  const settled = new Set(
    rows.map(({ hash }) => hash).filter((hash) => inDoubt.has(hash) && !theirs.unknown.has(hash)),
  );
  // An earlier backup left these open, and this one tells what became of them.
  if (settled.size > 0)
    await clearUnknown(store, RESTORED, (hash, base) => base === target && settled.has(hash));
  for (const chunk of inChunks(rows, unknown)) await store.linkage.put({ jobId: RESTORED, target, ...chunk });
  return { added: rows.length, unknown: unknown.length };
}

/** Where nothing tells which is later, it does not. */
function supersedes(row: LinkageRow | undefined, other: LinkageRow | undefined): boolean {
  if (!row || !other) return row !== undefined;
  const undoneLead = Number(row.isUndone ?? false) - Number(other.isUndone ?? false);
  if (row.reference === other.reference) return (compareWrites(row.written, other.written) || undoneLead) > 0;
  // That one of two copies was deleted says nothing of the other.
  return (-undoneLead || compareTimes(row.written, other.written)) > 0;
}
