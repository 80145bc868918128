// The official example packages, fetched into the generator's cache.
import { readArchive } from '../../tools/generate/archives';
import { PackageCache } from '../../tools/generate/packages';
import { readDefinitions } from '../../tools/generate/read';
import { SETTINGS } from '../../tools/generate/settings';

export const RELEASES = ['STU3', 'R4', 'R4B', 'R5'];

const cache = new PackageCache(SETTINGS.cache);

/** Texts by file name, without `.json`. */
export async function loadExamples(release) {
  const archive = await cache.get(SETTINGS.releases[release].examples);
  const files = readArchive(archive, /^package\/(?!package\.json|\.)[^/]+\.json$/);
  return new Map([...files].map(([path, text]) => [path.slice('package/'.length, -'.json'.length), text]));
}

export const loadOfficial = (release) => readDefinitions(SETTINGS.releases[release], cache);
