// A FHIR package's package.json: https://hl7.org/fhir/packages.html
import { FerryError } from '../../../client/errors';
import { objectIn, textIn, textsIn, type Json, type JsonObject } from '../../../fhir/json';
import { releaseOf, RELEASES } from '../../../fhir/resource';
import { isManifest, type PackageFacts, type PackageId } from '../source';
import type { PlainFile } from './containers';
import { unicodeFormOf } from './content';

export interface Manifest extends PackageId, Pick<PackageFacts, 'releases' | 'dependencies'> {
  /** The FHIR versions that the manifest states, as it spells them. */
  fhirVersions: string[];
  /** The specification's own examples are a package, and lie where definitions would. */
  isOfExamples: boolean;
}

const CORE = /^hl7\.fhir\.(?:r(\d+b?)\.)?core$/;
const CORE_VERSIONS: Record<string, string> = { 2: '1.0', 3: '3.0', 4: '4.0', '4b': '4.3', 5: '5.0' };
/** npm has a `type` too, which is `module` or `commonjs`. */
const TYPE = /^(fhir\.\w+|conformance|ig|core|examples|group|test)$/i;
const OF_APPS = ['private', 'scripts', 'main', 'exports'];

/** Undefined for any other file, and for the package.json of a plain npm package. */
export async function readManifest({ name, content }: PlainFile): Promise<Manifest | undefined> {
  if (!isManifest(name)) return undefined;
  const text = new TextDecoder(unicodeFormOf(content.head)).decode(content.head);
  try {
    return manifestIn(objectIn(JSON.parse(text) as Json));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (!/"(fhirVersions|fhir-version-list)"/.test(text)) return undefined;
    // Read as loose files, the package would give its example patients, and to a target of any release.
    throw new FerryError(
      `${name} is a FHIR package's manifest, but cannot be read as JSON (${error.message}). Mend it, or fetch the package again.`,
    );
  }
}

function manifestIn(json: JsonObject): Manifest | undefined {
  const [name, version, type = ''] = [json.name, json.version, json.type].map(textIn);
  if (!name || !version) return undefined;
  const dependencies = Object.entries(objectIn(json.dependencies)).map(dependencyIn);
  const core = dependencies.find((one) => CORE.test(one.name));
  const stated = textsIn([json.fhirVersions ?? json['fhir-version-list'] ?? []].flat());
  // An app may depend on the core package too. A FHIR package's name has namespaces.
  const isApp = OF_APPS.some((key) => json[key]) || !/^[a-z][\w-]*(\.[\w-]+)+$/i.test(name);
  if (stated.length === 0 && (isApp || !(core || TYPE.test(type)))) return undefined;

  const fhirVersions = stated.length === 0 && core ? [fhirVersionOf(core)] : stated;
  const releases = fhirVersions.flatMap(
    (one) => RELEASES.find((known) => known === one) ?? releaseOf(one) ?? [],
  );
  return {
    name,
    version,
    fhirVersions,
    releases: [...new Set(releases)],
    dependencies: dependencies.filter((one) => !CORE.test(one.name)),
    isOfExamples: /(^|\.)examples$/i.test(type || name),
  };
}

/** Two versions of one package go by aliases: `"old@npm:name": "1.0.0"`, or in npm's way `"old": "npm:name@1.0.0"`. */
function dependencyIn([key, value]: [string, Json | undefined]): PackageId {
  const given = textIn(value) ?? 'latest';
  const [, name = key.replace(/^.+@npm:/, ''), version = given] = /^npm:(.+)@(.+)$/.exec(given) ?? [];
  return { name, version };
}

function fhirVersionOf({ name, version }: PackageId): string {
  return CORE_VERSIONS[CORE.exec(name)?.[1] ?? ''] ?? version;
}
