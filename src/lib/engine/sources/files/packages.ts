// Which of a job's files lie in a FHIR package, and what they are to it: https://hl7.org/fhir/packages.html
import { FerryError } from '../../../client/errors';
import { canonicalOf } from '../../../fhir/canonical';
import type { Definitions } from '../../../fhir/model/definitions';
import { canMix, type Release, type Resource } from '../../../fhir/resource';
import { listChoices } from '../../../fhir/wording';
import { foldersOf, nameOfPackage, type Origin, type PackageFacts, type PackageMember } from '../source';
import type { PlainFile } from './containers';
import { byProductNamed } from './format';
import { readManifest, type Manifest } from './manifest';
import type { Pages } from './pages';

/** `examples` is the specification's word, and `example` the publishing tool's. */
const EXAMPLES = /^examples?\/$/;
/** What the publishing tool puts into `package/`, and in older packages beside that. */
const PUBLISHER_FOLDERS = /^(example|other|openapi|xml)\/$/;
/** Where a published package lies, unpacked or installed. A manifest anywhere else may be that of a project. */
const PUBLISHED = /(^|\/)(package( \(\d+\))?|node_modules\/(@[^/]+\/)?[^/]+)\/$/;
/** A package has one resource to a file, so such a file was put there by its user. */
const NDJSON = /\.(ndjson|jsonl)(\.gz)?$/i;

type KnownPackage = Manifest & PackageFacts;

/** The packages that reading has met, by the folder of each one's manifest. Cursors carry them. */
export class Packages {
  constructor(
    private readonly pages: Pages,
    private readonly release: Release,
    private readonly withExamples = false,
  ) {}

  /** A package that is there twice, as when it lies beside its archive, counts once. */
  list(): PackageFacts[] {
    const known = this.roots.flatMap((root) => this.at(root) ?? []);
    const facts = known.map(({ name, version, releases, dependencies, examplesLeftOut, unread }) => {
      const own = { name, version, releases, dependencies, examplesLeftOut, unread };
      return [nameOfPackage(own), own] as const;
    });
    return [...new Map(facts).values()];
  }

  /** Gives whether the file is a package's manifest. Throws if that package is of another release. */
  async open(file: PlainFile): Promise<boolean> {
    const manifest = await readManifest(file);
    if (!manifest) return false;
    this.checkRelease(manifest);
    const root = foldersOf(file.name).at(-1) ?? '';
    this.pages.progress.set('packages', [...this.roots, root]);
    this.save(root, { ...manifest, examplesLeftOut: 0, unread: [] });
    this.pages.hasReadFhir = true;
    return true;
  }

  /** What a file is to its package. Undefined outside any, and `unread` where it is noted and passed over. */
  admit(path: string): PackageMember | 'unread' | undefined {
    const place = this.locate(path);
    if (!place) return undefined;
    const { root, known, folder } = place;
    const { name, version, isOfExamples, examplesLeftOut, unread } = known;
    // The index, and whatever else tools keep there.
    if (folder.startsWith('.') || /(^|\/)\.[^/]*$/.test(path)) return 'unread';
    if (folder === '') return { name, version, role: isOfExamples ? 'example' : 'definition' };
    if (!EXAMPLES.test(folder)) {
      if (!unread.includes(folder)) this.save(root, { ...known, unread: [...unread, folder].sort() });
      return 'unread';
    }
    if (this.withExamples || isOfExamples) return { name, version, role: 'example' };
    if (!byProductNamed(path)) this.save(root, { ...known, examplesLeftOut: examplesLeftOut + 1 });
    return 'unread';
  }

  /** The nearest manifest counts, since npm installs one package inside another. */
  private locate(path: string): { root: string; known: KnownPackage; folder: string } | undefined {
    for (const above of this.roots.length > 0 ? ['', ...foldersOf(path)].reverse() : []) {
      const folder = /^[^/]*\//.exec(path.slice(above.length))?.[0] ?? '';
      const isUsual = PUBLISHER_FOLDERS.test(folder) || EXAMPLES.test(folder);
      const isOwn = isUsual || (!NDJSON.test(path) && (folder === '' || PUBLISHED.test(above)));
      // A folder that was chosen beside `package/` is wanted, whatever it is called.
      const mayBeOlder = above !== '' && PUBLISHER_FOLDERS.test(folder);
      const root = isOwn && this.at(above) ? above : mayBeOlder && `${above}package/`;
      const known = root !== false && this.at(root);
      if (known) return { root, known, folder };
    }
    return undefined;
  }

  private checkRelease(manifest: Manifest): void {
    const [{ fhirVersions, releases }, { release }, name] = [manifest, this, nameOfPackage(manifest)];
    // Such as `current`, which names no release.
    const own = releases.length > 0 ? releases : fhirVersions.filter((one) => /^\d/.test(one));
    if (own.length === 0 || releases.includes(release)) return;
    const mismatch = `is for FHIR ${listChoices(own)}, and the target is ${release}.`;
    if (!releases.some((one) => canMix(one, release)))
      throw new FerryError(
        `The package ${name} ${mismatch} Ferry does not convert between releases; choose a target of the package's release, or a package for ${release}.`,
      );
    const detail = `The package ${mismatch} Most resources are alike in both; the target may refuse those that are not.`;
    this.pages.report('warning', name, detail);
  }

  private get roots(): string[] {
    return this.pages.progress.get<string[]>('packages') ?? [];
  }

  private at(root: string): KnownPackage | undefined {
    return this.pages.progress.get<KnownPackage>(`package ${root}`);
  }

  private save(root: string, known: KnownPackage): void {
    this.pages.progress.set(`package ${root}`, known);
  }
}

/** A definition is one wherever it lies: the specification's package of examples holds all of its own. */
export function withRoleOf(resource: Resource, origin: Origin, definitions: Definitions): Origin {
  if (origin.package?.role !== 'example') return origin;
  const isDefinition = resource.resourceType === 'NamingSystem' || canonicalOf(definitions, resource);
  return isDefinition ? { ...origin, package: { ...origin.package, role: 'definition' } } : origin;
}
