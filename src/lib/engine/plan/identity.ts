// Which resource an entry is. Linkage holds the hashes of these keys, so their spelling is a stored format.
import { LazyList } from '../../compact/lists';
import { digestOf } from '../../fhir/digest';
import { parseRestReference, uuidIn, type RestReference } from '../../fhir/reference';
import {
  hasIdentifiers,
  identifiersAskedFor,
  parseCriteria,
  printIdentifiers,
  type Criteria,
} from '../../fhir/search';
import { nameOfPackage, type Condition, type Origin, type PackageMember } from '../sources/source';
import { at, compareText, getOrAdd, groupBy, inOrderOfKeys, smallestOf, Unions } from './collections';
import { isFound, type Resolutions } from './resolve';
import { differingFacts, placeOf, type ResourceSummary } from './summary';
import type { Summaries, SummaryRow } from './summary-table';

export interface Identity {
  key: string;
  /** Whether the key means the same outside its data set. */
  isGlobal: boolean;
  /** The entry's own key, where a condition has joined it with others. */
  ownKey?: string;
}

export type Identities = LazyList<Identity>;

/**
 * A data set that the user has not named is the files of one job, in whatever order. A package counts by its name and
 * version, whichever of its files are read.
 */
export function defaultDataSet(origins: Origin[]): string {
  const partOf = (origin: Origin): string =>
    origin.package ? nameOfPackage(origin.package) : outermostDigest(origin);
  return `files-${digestOf([...new Set(origins.map(partOf))].sort().join()).slice(0, 32)}`;
}

/** What is unpacked from a wrapper counts as the file or bundle that the wrapper stands in. */
export function outermostDigest({ digest, outer }: Origin): string {
  return outer ? outermostDigest(outer) : digest;
}

function identityOf(summary: SummaryRow, dataSet: string): Identity {
  const { type, id } = summary;
  const global = globalKeyOf(summary);
  if (global !== undefined) return { key: global, isGlobal: true };
  if (id !== undefined) return { key: plainKey(dataSet, `${type}/${id}`), isGlobal: false };

  // Without an identity an entry is its place in its file, and of its data set only if it refers into that.
  const place = `entry ${placeOf(summary)}`;
  const refersIntoDataSet = summary.links.some(({ kind, text }) => {
    const reference = kind === 'uri' ? undefined : parseRestReference(text);
    return reference && !reference.base && !uuidIn(reference.id);
  });
  return { key: refersIntoDataSet ? plainKey(dataSet, place) : place, isGlobal: false };
}

/** The identity that the resource named by a reference would have. */
export function keyNamedBy({ base, type, id, address }: RestReference, dataSet: string): string {
  if (base !== undefined) return serverKey(base, address);
  const uuid = uuidIn(id);
  return uuid === undefined ? plainKey(dataSet, address) : uuidKey(type, uuid);
}

export function serverKey(base: string, address: string): string {
  return `${base}/${address}`;
}

export function uuidKey(type: string, uuid: string): string {
  return `uuid ${type}/${uuid}`;
}

export function urlKey(type: string, url: string, id = ''): string {
  return `url ${type} ${url} ${id}`;
}

/** Whether a fullUrl means the same in every file. Hand-made ones like `urn:uuid:patient` do not. */
export function isGlobalUrl(url: string): boolean {
  if (isEntryNumber(url)) return false;
  return /^urn:uuid:/i.test(url) ? uuidIn(url) !== undefined : /^[a-z][a-z\d+.-]*:/i.test(url);
}

/** Each SMART Health Card numbers its entries from `resource:0`. */
export function isEntryNumber(url: string): boolean {
  return /^resource:\d+$/i.test(url);
}

/** A package's ids are its own, as a server's are, whichever of its versions and whatever else is in the job. */
export function baseOfPackage({ name }: PackageMember): string {
  return `package ${name}`;
}

function globalKeyOf(summary: SummaryRow): string | undefined {
  const { type, id, origin, definition, exactBase } = summary;
  if (definition !== undefined) return urlKey(type, definition, id);
  if (origin?.package && id !== undefined) return serverKey(baseOfPackage(origin.package), `${type}/${id}`);
  if (exactBase !== undefined) return serverKey(exactBase, `${type}/${id}`);
  const { fullUrl = '', rest } = summary;
  if (rest?.base !== undefined && rest.type === type) {
    // A fullUrl pasted onto several resources must not make them one.
    return serverKey(rest.base, rest.address) + (id === undefined || id === rest.id ? '' : ` ${id}`);
  }
  const uuid = uuidIn(id) ?? uuidIn(fullUrl);
  if (uuid !== undefined) return uuidKey(type, uuid);
  if (fullUrl === '') return undefined;
  const namesOnlyTheType = fullUrl.replace(/\/$/, '').endsWith(`/${type}`);
  return isGlobalUrl(fullUrl) && !namesOnlyTheType ? urlKey(type, fullUrl, id) : undefined;
}

export function belongsToDataSet(key: string): boolean {
  return key.startsWith('set ');
}

/** Whether the key holds a place in a file, and so ends with any change to that file. */
export function isBoundToFile(key: string): boolean {
  return / [\da-f]{64}\.\d+ \w+$/.test(key);
}

/** The key that a resource of one data set would have in another. */
export function inDataSet(key: string, own: string, other: string): string {
  return plainKey(other, key.slice(plainKey(own, '').length));
}

export function plainKey(dataSet: string, name: string): string {
  return `set ${JSON.stringify(dataSet)} ${name}`;
}

/** Search parameters whose value may be a bare id. */
export const BY_BARE_ID = /^(patient|subject|encounter)(:|$)/;

/** The identity of each copy. Entries that a server would create only once, if their files were posted in turn, share one. */
export function identifyCopies(summaries: Summaries, resolutions: Resolutions, dataSet: string): Identities {
  const identities = summaries.map((summary) => identityOf(summary, dataSet));
  const conditional = [...summaries.where(({ condition }) => condition)];
  if (conditional.length === 0) return identities;
  // Differing copies of a plain id may be different resources, so each joins or not by itself.
  const ownKeyOf = (copy: number, { key, isGlobal } = identities.at(copy)): string =>
    isGlobal ? `global ${key}` : `plain ${key} ${summaries.at(copy).digest}`;
  // The first in order names them all: a global identity, or else the condition, which later files have to meet anew.
  const joined = new Unions<string>(compareText);
  const rootOf = (copy: number): string => joined.rootOf(ownKeyOf(copy));
  const meaningOf = (copy: number, link: number): string | undefined => {
    const found = resolutions.at(summaries.at(copy).linksStart + link);
    return isFound(found) ? [...new Set([found].flat().map(rootOf))].sort().join() : found?.key;
  };
  const conditionKeyAt = (copy: number): string | undefined =>
    conditionKeyOf(summaries.at(copy), (link) => meaningOf(copy, link));
  /** Joins the copies under the first one's condition. Gives whether they were apart. */
  const join = (copies: number[]): boolean => {
    const [conditionKey, keys] = [conditionKeyAt(at(copies, 0)), copies.map((copy) => ownKeyOf(copy))];
    if (conditionKey === undefined || new Set(keys).size < 2) return false;
    const wereApart = new Set(copies.map(rootOf)).size > 1;
    joined.join([...keys, `met ${plainKey(dataSet, conditionKey)}`]);
    return wereApart;
  };

  const types = new Set(conditional.map((copy) => summaries.at(copy).type));
  const [plain, earlier] = [new IdentifierIndex(summaries, ownKeyOf), new IdentifierIndex(summaries, rootOf)];
  for (const copy of summaries.where(({ type, condition }) => !condition && types.has(type))) plain.add(copy);
  for (const copy of conditional) {
    const summary = summaries.at(copy);
    const { identifiers, others } = criteriaOf(summary);
    // A summary has no values but identifiers, so such a match is looked for among those with one of the entry's identifiers.
    const own = summary.identifiers.map(([system, value]) => ({ system, value }));
    const wanted = identifiers.length === 0 && summary.condition?.isMet ? [own] : identifiers;
    const matches = earlier
      .find(summary.type, wanted)
      .filter((other) => isMatch(summary, summaries.at(other)));
    const unconditional = others.length === 0 ? plain.find(summary.type, identifiers) : [];
    const only = [matches, unconditional].filter(({ length }) => length === 1).flat();
    if (only.length > 0) join([copy, ...only]);
    // A server never stores an entry whose `ifNoneExist` has a match, so later ones cannot find it.
    if (matches.length !== 1 || summary.condition?.onMatch === 'update') earlier.add(copy);
  }
  // Identical entries meet each other's conditions, whichever parameters those use.
  const contentAt = (copy: number): string | undefined => {
    const { condition, digest, links } = summaries.at(copy);
    return condition?.isMet ? `${digest} ${links.map((_, link) => meaningOf(copy, link))}` : undefined;
  };
  const joinAlike = (keyOf: (copy: number) => string | undefined): boolean[] => {
    const groups = groupBy(conditional, keyOf);
    groups.delete(undefined);
    return [...groups.values()].map((copies) => copies.length > 1 && join(copies));
  };
  // Conditions that name resources become equal once those resources are one.
  while ([conditionKeyAt, contentAt].flatMap(joinAlike).includes(true));

  if (joined.isEmpty) return identities;
  return new LazyList(summaries.length, (copy) => {
    const identity = identities.at(copy);
    const ownKey = ownKeyOf(copy, identity);
    return joined.has(ownKey)
      ? { key: joined.rootOf(ownKey).replace(/^(global|met) /, ''), isGlobal: true, ownKey }
      : identity;
  });
}

/** Entries by their identifiers, with one copy for all that `keyOf` makes one. */
class IdentifierIndex {
  private readonly byValue = new Map<string, Map<string, number>>();

  constructor(
    private readonly summaries: Summaries,
    private readonly keyOf: (copy: number) => string,
  ) {}

  add(copy: number): void {
    const { type, identifiers } = this.summaries.at(copy);
    const key = this.keyOf(copy);
    for (const name of identifiers.flatMap(([system, value]) => [`${system}|${value}`, `*|${value}`])) {
      const copies = getOrAdd(this.byValue, `${type} ${name}`, () => new Map());
      if (!copies.has(key)) copies.set(key, copy);
    }
  }

  /** Stops at the second, since several matches are none. */
  find(type: string, wanted: Criteria['identifiers']): number[] {
    const lists = wanted.map((any) =>
      any.flatMap(({ system = '*', value }) => this.byValue.get(`${type} ${system}|${value}`) ?? []),
    );
    const found = new Map<string, number>();
    for (const copies of smallestOf(lists, ({ size }) => size)) {
      for (const copy of copies.values()) {
        if (hasIdentifiers(this.summaries.at(copy).identifiers, wanted)) found.set(this.keyOf(copy), copy);
        if (found.size > 1) return [...found.values()];
      }
    }
    return [...found.values()];
  }
}

/** Whether an earlier entry that has the identifiers of a condition meets the rest of it, as far as summaries tell. */
function isMatch(summary: ResourceSummary, earlier: ResourceSummary): boolean {
  const [own, other] = [criteriaOf(summary), criteriaOf(earlier)];
  // A server runs all the searches of one bundle before it creates anything.
  if (summary.origin === earlier.origin && !hasIdentifiers(summary.identifiers, other.identifiers))
    return false;
  const values = new Map(other.others.map(([name, list]) => [name, normalizeSearchValue(name, list.join())]));
  const agrees = own.others.every(([name, list]) =>
    [undefined, normalizeSearchValue(name, list.join())].includes(values.get(name)),
  );
  return own.others.length === 0 || (agrees && differingFacts([summary.topic, earlier.topic]).length === 0);
}

/**
 * The condition that stands for all the copies of a resource. A server would apply a conditional PUT whatever else came,
 * and would find a match by any of the copies' identifiers.
 */
export function conditionOf(copies: ResourceSummary[]): Condition | undefined {
  const conditions = copies
    .flatMap(({ condition }) => condition ?? [])
    .sort((a, b) => compareText(b.onMatch, a.onMatch) || compareText(a.query, b.query));
  const [first] = conditions;
  const alike = conditions.filter(({ onMatch }) => onMatch === first?.onMatch);
  const asked = [...new Set(alike.map(({ query }) => query))].map(identifiersAskedFor);
  if (!first || asked.length === 1 || asked.some((wanted) => wanted?.length !== 1)) return first;
  const query = printIdentifiers(distinct(asked.flatMap((wanted) => wanted?.flat() ?? [])));
  // Findings quote the query.
  return { ...first, query: query.replace(/%3A|%2F|%7C/g, decodeURIComponent) };
}

type LinkMeanings = (link: number) => string | undefined;

/**
 * Equal for entries whose conditions ask for the same, however they are spelled. A condition pasted onto entries that
 * do not meet it joins only identical ones. Linkage may hold the key's hash.
 */
function conditionKeyOf(summary: ResourceSummary, meaningOf: LinkMeanings): string | undefined {
  const { type, condition, identifiers: own, digest, links } = summary;
  const { identifiers, others } = criteriaOf(summary);
  const wanted = distinct(identifiers.map(distinct));
  const isMet = others.length === 0 ? hasIdentifiers(own, wanted) : condition?.isMet;
  if (others.length === 0 && wanted.flat().length === 1)
    return isMet ? JSON.stringify([type, wanted[0]?.[0]]) : undefined;
  const hasReferences = links.some(({ kind }) => kind !== 'uri');
  if (!isMet) return hasReferences ? undefined : JSON.stringify([type, condition?.query, digest]);

  const rest = others.map(([name, values]) => {
    const meanings = values.map((value) => {
      const isBareId = (text: string): boolean => BY_BARE_ID.test(name) && text.endsWith(`/${value}`);
      const link = links.findIndex(({ text }) => text === value || isBareId(text));
      return (link < 0 ? undefined : meaningOf(link)) ?? normalizeSearchValue(name, value);
    });
    return [name, distinct(meanings)];
  });
  return JSON.stringify([type, wanted, distinct(rest)]);
}

function criteriaOf({ condition }: ResourceSummary): Criteria {
  return parseCriteria(condition?.query ?? '');
}

/** One spelling for values that search alike. */
function normalizeSearchValue(name: string, value: string): string {
  const isText = /^(family|given|name|address(-\w+)?)$/.test(name);
  return isText ? value.toLowerCase() : value.replace(/^eq(?=\d)/, '');
}

/** The distinct items, sorted, so that the order in which they were given does not count. */
function distinct<T>(items: T[]): T[] {
  return inOrderOfKeys(new Map(items.map((item) => [JSON.stringify(item), item]))).map(([, item]) => item);
}
