import type { Context } from './interaction';
import { objectsIn, type Resource } from './json';
import { Refusal } from './outcome';
import { findReferences, localKeysIn, parseAddress, withoutBase } from './references';
import { isLive } from './store';

/** `planned` holds the keys that are yet to be written, and count as present. */
export function refuseBrokenReferences(
  context: Context,
  resource: Resource,
  planned?: ReadonlySet<string>,
): void {
  if (!context.behaviour.integrity) return;
  const fragments = new Set(['#', ...objectsIn(resource.contained).map(({ id }) => `#${String(id)}`)]);
  for (const { reference } of findReferences(resource)) {
    if (planned?.has(reference)) continue;
    const fault = findFault(context, withoutBase(reference, context.base), fragments);
    if (fault) throw new Refusal(400, `${resource.resourceType} refers to "${reference}", which ${fault}.`);
  }
}

export function refuseWhileReferred({ behaviour, store, base }: Context, key: string): void {
  if (!behaviour.integrity) return;
  for (const referrer of store.keysMentioning(key)) {
    if (localKeysIn(store.current(referrer)?.resource, base).includes(key)) {
      throw new Refusal(409, `${key} cannot be deleted while ${referrer} refers to it.`);
    }
  }
}

function findFault({ store }: Context, reference: string, fragments: Set<string>): string | undefined {
  if (reference.startsWith('#')) return fragments.has(reference) ? undefined : 'is not contained in it';
  if (/^urn:/i.test(reference)) return 'is not the fullUrl of an entry in the same transaction';
  if (/^[a-z][a-z\d+.-]*:/i.test(reference)) return undefined;

  const address = parseAddress(reference);
  if (!address) return 'is not a valid reference';
  const { key, versionId } = address;
  const exists = store.current(key) && (versionId === undefined || isLive(store.version(key, versionId)));
  return exists ? undefined : 'does not exist';
}
