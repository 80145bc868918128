import type { Context } from './interaction';
import { localKeysIn } from './references';
import { splitKey, type LiveVersion } from './store';

/** These name many patients, and following them would lead into other people's records. */
const COLLECTIONS = ['Group', 'List', 'Provenance'];

/** No search parameter reaches into these. */
function isUnindexed(name: string): boolean {
  return ['extension', 'modifierExtension', 'contained'].includes(name);
}

function linksOf({ base }: Context, { resource }: LiveVersion): string[] {
  return localKeysIn(resource, base, isUnindexed);
}

/** The patients, and all that refers to one of them. */
export function compartmentsOf(context: Context, patients: LiveVersion[]): LiveVersion[] {
  const { store } = context;
  const keys = new Set(patients.map(({ key }) => key));
  const members = store
    .currentOf([...keys].flatMap((key) => [...store.keysMentioning(key)]))
    .filter((version) => !keys.has(version.key) && linksOf(context, version).some((key) => keys.has(key)));
  return [...patients, ...members];
}

/** Adds what the resources refer to, at any remove, but no further Patient. */
export function withReferred(context: Context, versions: LiveVersion[]): LiveVersion[] {
  // A Set's loop also visits what is added during it.
  const found = new Set(versions);
  for (const version of found) {
    if (COLLECTIONS.includes(version.resource.resourceType)) continue;
    const keys = linksOf(context, version).filter((key) => splitKey(key).type !== 'Patient');
    for (const referred of context.store.currentOf(keys)) found.add(referred);
  }
  return [...found];
}
