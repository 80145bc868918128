import { SCHEMAS } from '../generated/schemas';
import { RELEASES, type Release } from '../release';
import { Definitions } from './definitions';

const loaded = new Map<Release, Definitions>();

/** A release's element model is fetched when it is first asked for. */
export async function loadDefinitions(release: Release): Promise<Definitions> {
  if (!RELEASES.includes(release)) {
    throw new RangeError(`"${String(release)}" is not one of the FHIR releases: ${RELEASES.join(', ')}.`);
  }
  const known = loaded.get(release);
  if (known) return known;
  const { schema } = await SCHEMAS[release]();
  const definitions = loaded.get(release) ?? new Definitions(release, schema);
  loaded.set(release, definitions);
  return definitions;
}
