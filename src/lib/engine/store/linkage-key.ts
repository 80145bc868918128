// Gives a storage a key from outside: a backup's, or the one that shards share.
import { FerryError } from '../../client/errors';
import { digestOf } from '../../fhir/digest';
import { hasEnded } from '../job/job';
import { hashesInFlight } from '../job/journal';
import { findLinkageKey } from './checks';
import { deleteRows, modify, readRows, rowsOf, type Store } from './store';

/** Whoever guesses the key can confirm a source id from a derived one. */
const MIN_SHARED_LENGTH = 32;

/**
 * Makes `key` the storage's linkage key. Throws what `refuse` gives if linkage or a job still depends on the
 * storage's own.
 */
export async function replaceLinkageKey(
  store: Store,
  key: Uint8Array,
  refuse: (neededBy: 'linkage' | 'jobs') => FerryError,
): Promise<'same' | 'replaced' | 'added'> {
  const own = await findLinkageKey(store);
  if (own?.join() === key.join()) return 'same';
  const neededBy = own && (await findWhatNeedsKey(store));
  if (neededBy) throw refuse(neededBy);
  // Under another key, a true copy would seem to differ from its verify digest.
  await modify(store.outcomes, undefined, ({ items }) => items.forEach((item) => delete item.verifyDigest));
  await modify(store.jobs, undefined, (job) => (job.hasLostDigests = true));
  await deleteRows(undefined, store.selections);
  await store.keys.delete(['shared']);
  await store.keys.put({ name: 'linkage', bytes: key });
  return own ? 'replaced' : 'added';
}

async function findWhatNeedsKey(store: Store): Promise<'linkage' | 'jobs' | undefined> {
  if (hashesInFlight(await rowsOf(store.lanes)).length > 0) return 'linkage';
  if ((await store.withdrawals.keys(undefined, 1)).length > 0) return 'linkage';
  for await (const { items, unknown = [] } of readRows(store.linkage))
    if (items.length + unknown.length > 0) return 'linkage';
  return (await rowsOf(store.jobs)).some((job) => !hasEnded(job) || job.retryQueue) ? 'jobs' : undefined;
}

/** Storages that are given one text derive the same ids. Targets hold those, so how the key is made must never change. */
export async function shareKey(outer: Store, given: string): Promise<void> {
  const text = given.trim();
  if (text.length < MIN_SHARED_LENGTH)
    throw new FerryError(
      `The shared key needs at least ${MIN_SHARED_LENGTH} random characters, as from \`openssl rand -hex 32\`.`,
      'bad-input',
    );
  const key = Uint8Array.from(digestOf(`shared key ${text}`).match(/../g) ?? [], (hex) => parseInt(hex, 16));
  const refuse = (neededBy: 'linkage' | 'jobs'): FerryError =>
    new FerryError(
      `Ferry has ${neededBy === 'jobs' ? 'an unfinished job' : 'linkage or withdrawals'} here under another key than the shared one. Nothing was changed.`,
      'other-key',
    );
  await outer.write(async (store) => {
    await replaceLinkageKey(store, key, refuse);
    await store.keys.put({ name: 'shared', bytes: new Uint8Array() });
  });
}

export const NEEDS_SHARED_KEY =
  'This target cannot show whether the shards have one key, so each needs to be given the shared key. Under different keys, what they have in common would be written twice.';

/** A key that the storage has made for itself may be the other shards' too, but only a server's history can show that. */
export async function hasSharedKey(store: Store): Promise<boolean> {
  return (await store.keys.get('shared')) !== undefined;
}
