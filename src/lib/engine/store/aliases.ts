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

/** Why the target cannot have these aliases, if so: a withdrawal that was hashed without them would no longer match. */
export async function objectionToAliases(
  store: Store,
  target: string,
  aliases: SourceAliases,
): Promise<string | undefined> {
  const key = await findLinkageKey(store);
  const sources = new Set((await rowsOf(store.withdrawals, { target })).map(({ source }) => source));
  const stillHashed = Object.values(aliases);
  const base = Object.keys(aliases).find(
    (one) => key && !stillHashed.includes(one) && sources.has(keyedHash(key)(one)),
  );
  return (
    base &&
    `Patients were withdrawn from ${target} while ${base} counted as another source than ${aliases[base]}, and would no longer be kept out. Lift those withdrawals, try again, and then withdraw them anew.`
  );
}

/** For use in a transaction. Throws, and so rolls that back, if `objectionToAliases` has one. */
export async function saveAliases(store: Store, target: string, aliases: SourceAliases): Promise<void> {
  if (Object.keys(aliases).length === 0) return;
  const objection = await objectionToAliases(store, target, aliases);
  if (objection) throw new FerryError(`${objection} Nothing was changed.`);
  await updateTarget(store, target, { sourceAliases: aliases });
}
