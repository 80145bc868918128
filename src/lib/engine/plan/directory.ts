// What a reference can find in the input, and what the input has lost.
import { HashIndex, hashOf, IntList } from '../../compact/compact';
import {
  parseRestReference,
  uuidIn,
  type ConditionalReference,
  type RestReference,
} from '../../fhir/reference';
import { compareStamps } from '../../fhir/resource';
import {
  hasIdentifiers,
  identifiersAskedFor,
  readingsOf,
  type Criteria,
  type IdentifierQuery,
} from '../../fhir/search';
import type { Finding } from '../../fhir/wording';
import type { Loss, Origin } from '../sources/source';
import { getOrAdd, groupBy } from './collections';
import { findingOn, type ResourceSummary } from './summary';
import type { Summaries } from './summary-table';

/** The copies that go by one name. Equal look-ups share the lists of several, and `CopySets` relies on that. */
class NamedCopies {
  private byFile?: Map<string | undefined, number[]>;

  constructor(
    private readonly summaries: Summaries,
    readonly all: number[],
  ) {}

  /** The copies in the file with this digest. */
  in(file: string | undefined): number[] | undefined {
    const fileOf = (copy: number): string | undefined => this.summaries.at(copy).origin?.digest;
    if (this.all.length === 1) return this.all.every((copy) => fileOf(copy) === file) ? this.all : undefined;
    return (this.byFile ??= groupBy(this.all, fileOf)).get(file);
  }
}

/** Copies by every name that a reference could give them. */
export class Directory {
  private readonly byName: NameIndex;
  private byIdentifier?: NameIndex;
  private readonly matches = new Map<string, NamedCopies | undefined>();

  constructor(private readonly summaries: Summaries) {
    this.byName = new NameIndex(summaries, namesOf);
  }

  find(name: string): NamedCopies | undefined {
    return this.byName.find(name);
  }

  match({ type, query }: ConditionalReference): NamedCopies | undefined {
    return getOrAdd(this.matches, `${type}?${query}`, () => {
      const found = readingsOf(query)
        .map((reading) => this.withIdentifiers(type, identifiersAskedFor(reading) ?? []))
        .find(({ length }) => length > 0);
      return found && new NamedCopies(this.summaries, found);
    });
  }

  private withIdentifiers(type: string, wanted: Criteria['identifiers']): number[] {
    const copiesWith = ({ value }: IdentifierQuery): number[] =>
      (this.byIdentifier ??= new NameIndex(this.summaries, identifierNamesOf)).find(`${type} ${value}`)
        ?.all ?? [];
    // An identifier that all share, such as an order's on its results, would be slow to go through for each.
    const [fewest = []] = wanted.map((any) => any.map(copiesWith)).sort((a, b) => sizeOf(a) - sizeOf(b));
    return [...new Set(fewest.flat())].filter((copy) =>
      hasIdentifiers(this.summaries.at(copy).identifiers, wanted),
    );
  }
}

/** Keeps only the hashes of the names, and checks that each copy found really has the name. */
class NameIndex {
  private readonly index = new HashIndex();
  private readonly copyOfEntry = new IntList();
  private readonly shared = new Map<string, NamedCopies>();

  constructor(
    private readonly summaries: Summaries,
    private readonly namesOf: (summary: ResourceSummary) => string[],
  ) {
    summaries.forEach((summary, copy) => {
      for (const name of namesOf(summary)) {
        this.index.add(hashOf(name));
        this.copyOfEntry.push(copy);
      }
    });
  }

  find(name: string): NamedCopies | undefined {
    const known = this.shared.get(name);
    if (known) return known;
    const copies = this.index
      .entriesWith(hashOf(name))
      .map((entry) => this.copyOfEntry.at(entry))
      .filter(
        (copy, place, all) => copy !== all[place - 1] && this.namesOf(this.summaries.at(copy)).includes(name),
      );
    const found = copies.length > 0 ? new NamedCopies(this.summaries, copies) : undefined;
    if (found && copies.length > 1) this.shared.set(name, found);
    return found;
  }
}

function sizeOf(lists: number[][]): number {
  return lists.reduce((sum, { length }) => sum + length, 0);
}

function identifierNamesOf({ type, identifiers }: ResourceSummary): string[] {
  return identifiers.map(([, value]) => `${type} ${value}`);
}

function namesOf({ type, id, otherId, fullUrl, origin }: ResourceSummary): string[] {
  if (!origin) return [`url ${fullUrl}`];
  const rest = parseRestReference(fullUrl);
  const [urn, uuid] = [uuidIn(fullUrl), uuidIn(id)];
  const names: string[] = [];
  if (rest?.base !== undefined) names.push(`url ${rest.base}/${rest.address}`);
  else if (fullUrl !== undefined) names.push(`url ${fullUrl}`);
  if (urn !== undefined) names.push(`urn ${urn}`);
  if (uuid !== undefined) names.push(`uuid ${uuid}`);
  [id, otherId, urn, rest?.type === type ? rest.id : undefined].forEach((ownId, place, ids) => {
    if (ownId === undefined || ids.indexOf(ownId) < place) return;
    names.push(`any ${type}/${ownId}`);
    if (rest?.base === undefined) names.push(`plain ${type}/${ownId}`);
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
      else {
        this.files.add(origin.digest);
        for (const folder of foldersOf(origin)) this.folders.add(folder);
      }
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
    const nearest = foldersOf(from).findLast((folder) => this.folders.has(folder));
    return nearest !== undefined && !found().some((origin) => origin?.name.startsWith(nearest));
  }
}

/** Outermost first, each with its slash. */
function foldersOf({ name }: Origin): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index + 1));
}

/** A history that is saved in pages has a deletion on one, and the versions before it on others. */
export function withoutDeleted(
  summaries: Summaries,
  losses: Loss[],
): { summaries: Summaries; findings: Finding[] } {
  const deletions = groupBy(
    losses.filter(({ deletion }) => deletion),
    ({ type, id }) => `${type}/${id}`,
  );
  const findings: Finding[] = [];
  if (deletions.size === 0) return { summaries, findings };
  const kept = summaries.where((summary) => {
    if (!summary.origin?.isHistory) return true;
    const loss = deletions.get(`${summary.type}/${summary.id}`)?.find((loss) => deletes(loss, summary));
    if (loss)
      findings.push(
        findingOn(summary, 'warning', `It is not copied, since ${loss.origin.name} has its deletion.`),
      );
    return !loss;
  });
  return { summaries: summaries.select(kept), findings };
}

function deletes({ deletion }: Loss, { fullUrl, stamp }: ResourceSummary): boolean {
  const [own, other] = [parseRestReference(fullUrl)?.base, deletion?.base];
  return (own ?? other) === (other ?? own) && compareStamps(stamp, deletion?.stamp ?? {}) <= 0;
}
