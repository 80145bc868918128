// Identities hold their source's base URL. A source that has moved is hashed as under its first URL, so linkage still holds.
import { FerryError } from '../../client/errors';
import type { TargetRecord } from '../job/journal';
import { keyedHash, type KeyedHash } from '../linkage/digests';
import { findLinkageKey } from './checks';
import { updateTarget } from './jobs';
import { rowsOf, type Store } from './store';

/** By the base URL that a source has moved to, the one that its identities hold. */
export type SourceAliases = NonNullable<TargetRecord['sourceAliases']>;

export async function loadAliases(store: Store, target: string): Promise<SourceAliases> {
  return (await store.targets.get(target))?.sourceAliases ?? {};
}

/** The hash of a target's linkage and withdrawals. Undefined until a job has needed a key. */
export async function hashFor(store: Store, target: string): Promise<KeyedHash | undefined> {
  const key = await findLinkageKey(store);
  return key && aliasedHash(key, await loadAliases(store, target));
}

/** Replaces an alias in each word of a text that is that base URL, or a resource's URL under it. */
export function aliasedHash(key: Uint8Array, aliases: SourceAliases): KeyedHash {
  const [hash, earlier] = [keyedHash(key), new Map(Object.entries(aliases))];
  if (earlier.size === 0) return hash;
  const asBefore = (url: string): string => {
    const base = earlier.has(url) ? url : url.replace(/\/[A-Z][A-Za-z]+\/[^/]+$/, '');
    return (earlier.get(base) ?? base) + url.slice(base.length);
  };
  return (text) => hash(text.replace(/(?<=^| )https?:\/\/\S+/g, asBefore));
}

/** For use in a transaction, which this fails if a withdrawal on the target would no longer be met. */
export async function saveAliases(store: Store, target: string, aliases: SourceAliases): Promise<void> {
  const key = await findLinkageKey(store);
  if (!key || Object.keys(aliases).length === 0) return;
  const sources = new Set((await rowsOf(store.withdrawals, { target })).map(({ source }) => source));
  const stillHashed = Object.values(aliases);
  for (const [base, earlier] of Object.entries(aliases))
    if (!stillHashed.includes(base) && sources.has(keyedHash(key)(base)))
      throw new FerryError(
        `Patients were withdrawn from ${target} while ${base} counted as another source than ${earlier}, and would no longer be kept out. Nothing was changed. Lift those withdrawals, try again, and then withdraw them anew.`,
      );
  await updateTarget(store, target, { sourceAliases: aliases });
}
