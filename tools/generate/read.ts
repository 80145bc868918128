import { readArchive } from './archives';
import { sortDefinitions, type Definition, type Definitions } from './definitions';
import { readDstu2 } from './dstu2';
import type { Package, PackageCache } from './packages';
import type { ReleaseSettings } from './settings';

const JSON_DEFINITIONS = /^package\/(StructureDefinition|ValueSet|CodeSystem)-[^/]+\.json$/;
const XML_DEFINITIONS = /\/(profile|valueset)\/[^/]+\.xml$/;

export async function readDefinitions(release: ReleaseSettings, cache: PackageCache): Promise<Definitions> {
  const textsIn = async (source: Package, paths: RegExp): Promise<string[]> => [
    ...readArchive(await cache.get(source), paths).values(),
  ];
  // The cache hands out only the pinned archives, so what they hold is known.
  const resourcesIn = async (source: Package): Promise<Definition[]> =>
    (await textsIn(source, JSON_DEFINITIONS)).map((text) => JSON.parse(text) as Definition);

  const { definitions, expansions, version } = release;
  if (definitions.from === 'maven')
    return sortDefinitions(readDstu2(await textsIn(definitions, XML_DEFINITIONS), version));
  return sortDefinitions(await resourcesIn(definitions), expansions && (await resourcesIn(expansions)));
}
