// What a reference can find in the input, and what the input has lost.
import { IntList, Numbering } from '../../compact/lists';
import { HashIndex, hashOf } from '../../compact/texts';
import { parseRestReference, uuidIn, type RestReference } from '../../fhir/reference';
import { compareStamps } from '../../fhir/resource';
import { hasIdentifiers, identifiersAskedFor, readingsOf } from '../../fhir/search';
import type { Finding } from '../../fhir/wording';
import { foldersOf, nameOfPackage, type Loss, type Origin, type PackageMember } from '../sources/source';
import { at, getOrAdd, groupBy, smallestOf } from './collections';
import { findingOn, type ResourceSummary } from './summary';
import type { Summaries, SummaryRow } from './summary-table';

/**
 * The input's copies by every name that a reference could give them. Where a look-up finds several, an equal look-up
 * gives the very same array, by which `CopySets` caches.
 */
export class InputIndex {
  readonly find: Finder;
  readonly types = new Set<string>();
  readonly canonicals = new Set<string | undefined>();
  /** The servers that the fullUrls name, and the number of each copy's. */
  readonly bases = new Numbering<string | undefined>();
  readonly baseOfCopy = new IntList();
  private findByIdentifier?: Finder;
  private readonly matches = new Map<string, number[] | undefined>();
  private readonly byFile = new Map<number[], Map<string | undefined, number[]>>();

  constructor(private readonly summaries: Summaries) {
    this.find = indexByName(summaries, namesOf);
    summaries.forEach((summary) => {
      this.baseOfCopy.push(this.bases.add(summary.exactBase ?? summary.rest?.base));
      this.types.add(summary.type);
      this.canonicals.add(summary.canonical);
    });
  }

  /** The copies that are in the file. */
  inFile(copies: number[] | undefined, origin: Origin | undefined): number[] | undefined {
    const fileOf = (copy: number): string | undefined => this.summaries.at(copy).origin?.digest;
    if (copies?.length === 1) return fileOf(at(copies, 0)) === origin?.digest ? copies : undefined;
    return copies && getOrAdd(this.byFile, copies, () => groupBy(copies, fileOf)).get(origin?.digest);
  }

  match(type: string, query: string): number[] | undefined {
    return getOrAdd(this.matches, `${type}?${query}`, () => {
      const found = readingsOf(query).map((reading) => this.withIdentifiers(type, reading));
      return found.find(({ length }) => length > 0);
    });
  }

  private withIdentifiers(type: string, query: string): number[] {
    const wanted = identifiersAskedFor(query) ?? [];
    const copiesWith = (value: string): number[] =>
      (this.findByIdentifier ??= indexByName(this.summaries, identifierNamesOf))(`${type} ${value}`) ?? [];
    // An identifier that all share, such as an order's on its results, would be slow to go through for each.
    const lists = wanted.map((any) => any.map(({ value }) => copiesWith(value)));
    const candidates = new Set(smallestOf(lists, ({ length }) => length).flat());
    return [...candidates].filter((copy) => hasIdentifiers(this.summaries.at(copy).identifiers, wanted));
  }
}

type Finder = (name: string) => number[] | undefined;

/** The prefixes of names. A copy with a `plain` name also has an `any` name, and only that is indexed. */
const [PLAIN, ANY] = ['plain ', 'any '];

/** Keeps only the hashes of the names, and checks that each copy found really has the name. */
function indexByName(summaries: Summaries, namesOf: (summary: SummaryRow) => string[]): Finder {
  const [index, copyOfEntry, shared] = [
    new HashIndex(),
    new IntList(),
    new Map<string, ReturnType<Finder>>(),
  ];
  summaries.forEach((summary, copy) => {
    for (const name of namesOf(summary)) {
      if (name.startsWith(PLAIN)) continue;
      index.add(hashOf(name));
      copyOfEntry.push(copy);
    }
  });
  return (name) => {
    if (shared.has(name)) return shared.get(name);
    const entries = index.entriesWith(hashOf(name.startsWith(PLAIN) ? ANY + name.slice(PLAIN.length) : name));
    const named = entries
      .map((entry) => copyOfEntry.at(entry))
      .filter((copy, place, all) => copy !== all[place - 1] && namesOf(summaries.at(copy)).includes(name));
    const copies = named.length > 0 ? named : undefined;
    if (entries.length > 1) shared.set(name, copies);
    return copies;
  };
}

function identifierNamesOf({ type, identifiers }: ResourceSummary): string[] {
  return identifiers.map(([, value]) => `${type} ${value}`);
}

export function nameInPackage(member: PackageMember, address: string): string {
  return `package ${nameOfPackage(member)} ${address}`;
}

function namesOf(summary: SummaryRow): string[] {
  const { fullUrl, origin } = summary;
  if (!origin) return [`url ${fullUrl}`];
  const { type, id, otherId, rest } = summary;
  const [urn, uuid] = [uuidIn(fullUrl), uuidIn(id)];
  const names: string[] = [];
  if (rest?.base !== undefined) names.push(`url ${rest.base}/${rest.address}`);
  else if (fullUrl !== undefined) names.push(`url ${fullUrl}`);
  if (urn !== undefined) names.push(`urn ${urn}`);
  if (uuid !== undefined) names.push(`uuid ${uuid}`);
  if (origin.package && id !== undefined) names.push(nameInPackage(origin.package, `${type}/${id}`));
  [id, otherId, urn, rest?.type === type ? rest.id : undefined].forEach((ownId, place, ids) => {
    if (ownId === undefined || ids.indexOf(ownId) < place) return;
    names.push(`${ANY}${type}/${ownId}`);
    if (rest?.base === undefined) names.push(`${PLAIN}${type}/${ownId}`);
  });
  return names;
}

/** What the input lacks through damage or deletion. Another file's resource of the same id must not stand in for that. */
export class Losses {
  private readonly names = new Set<string>();
  /** The files that have lost an unknown part, by digest, and the folders around them. */
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>();
  /** By a file's digest, the names that its broken parts show. A file that is cut off is among them. */
  private readonly brokenIn = new Map<string, Set<string>>();

  constructor(losses: Loss[], isResourceType: (type: string) => boolean) {
    for (const { origin, type = '', id, deletion } of losses) {
      const prefix = `${isResourceType(type) ? type : ''}/`;
      if (id !== undefined) this.names.add(prefix + id);
      else this.files.add(origin.digest);
      for (const folder of id === undefined ? foldersOf(origin.name) : []) this.folders.add(folder);
      if (deletion) continue;
      const broken = getOrAdd(this.brokenIn, origin.digest, () => new Set());
      if (id !== undefined) broken.add(prefix + (uuidIn(id) ?? id));
    }
  }

  isDamaged({ digest }: Origin): boolean {
    return this.brokenIn.has(digest);
  }

  isCutOff({ digest }: Origin): boolean {
    return this.files.has(digest);
  }

  /** Whether a broken part of this very file shows the id. */
  hasBroken({ digest }: Origin, type: string, id: string): boolean {
    const broken = this.brokenIn.get(digest);
    return broken !== undefined && [type, ''].some((shown) => broken.has(`${shown}/${uuidIn(id) ?? id}`));
  }

  /** Whether a plain id in one file may mean something lost, and not what was found in others. */
  mayHide({ address, id }: RestReference, from: Origin, found: () => Array<Origin | undefined>): boolean {
    if (this.names.has(address) || this.names.has(`/${id}`) || this.isCutOff(from)) return true;
    if (this.folders.size === 0) return false;
    // Within one folder, as in a bulk export, an id means one thing, and a broken file must not hold back all the rest.
    const nearest = foldersOf(from.name).findLast((folder) => this.folders.has(folder));
    return nearest !== undefined && !found().some((origin) => origin?.name.startsWith(nearest));
  }
}

/** A history that is saved in pages has a deletion on one, and the versions before it on others. */
export function withoutDeleted(summaries: Summaries, losses: Loss[], findings: Finding[]): Summaries {
  const deleted = losses.filter(({ deletion }) => deletion);
  if (deleted.length === 0) return summaries;
  const deletions = groupBy(deleted, ({ type, id }) => `${type}/${id}`);
  return summaries.filter((summary) => {
    if (!summary.origin?.isHistory) return true;
    const loss = deletions.get(`${summary.type}/${summary.id}`)?.find((loss) => deletes(loss, summary));
    const detail = `It is not copied, since ${loss?.origin.name} has its deletion.`;
    if (loss) findings.push(findingOn(summary, 'warning', detail));
    return !loss;
  });
}

function deletes({ deletion }: Loss, { fullUrl, stamp }: ResourceSummary): boolean {
  const [own, other] = [parseRestReference(fullUrl)?.base, deletion?.base];
  return (own ?? other) === (other ?? own) && compareStamps(stamp, deletion?.stamp ?? {}) <= 0;
}
