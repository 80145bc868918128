import type { LinkageRow } from '../linkage/row';
import type { Database } from './database';

/** The key that this browser has, or else `fresh`. Two tabs that ask at once get the same. */
export function adoptLinkageKey(db: Database, fresh: Uint8Array): Promise<Uint8Array> {
  return db.transaction('rw', db.keys, async () => {
    const stored = await db.keys.get('linkage');
    if (!stored) await db.keys.add({ name: 'linkage', bytes: fresh });
    return stored?.bytes ?? fresh;
  });
}

/** The latest row for each hash. */
export async function loadLinkage(db: Database, target: string): Promise<Map<string, LinkageRow>> {
  const rows = new Map<string, LinkageRow>();
  for (const { items } of await db.linkage.where({ target }).toArray()) {
    for (const row of items) rows.set(row.hash, row);
  }
  return rows;
}

/** The hashes of what was sent to the target and may or may not have arrived. */
export async function loadUnknown(db: Database, target: string): Promise<Set<string>> {
  const hashes = new Set<string>();
  await db.linkage.where({ target }).each(({ unknown = [] }) => unknown.forEach((hash) => hashes.add(hash)));
  return hashes;
}

/** The hashes of all that other jobs have sent to the target since `linkageRevision` gave `revision`. */
export async function hashesSince(
  db: Database,
  target: string,
  jobId: string,
  revision: number,
): Promise<Set<string>> {
  const others = (await db.linkage.where({ target }).toArray()).filter((chunk) => chunk.jobId !== jobId);
  return new Set(
    others
      .slice(revision)
      .flatMap(({ items, unknown = [] }) => [...items.map(({ hash }) => hash), ...unknown]),
  );
}

/** Rises whenever a job other than this one records linkage for the target. */
export function linkageRevision(db: Database, target: string, jobId: string): Promise<number> {
  return db.transaction('r', db.linkage, async () => {
    return (await db.linkage.where({ target }).count()) - (await db.linkage.where({ jobId }).count());
  });
}
