// What the copies of one identity are to each other, as far as their heads tell. A copy goes by its place in `heads`.
import { areStrangers, differPlainly } from '../fhir/traits';
import { append, at, compareText, groupBy, Unions } from './collections';
import type { Head } from './head';
import { outermostDigest, type Identity } from './identity';
import { differingFacts, type Fact } from './topic';

/** A server's clocks differ by moments. A higher version that is this much older is another server's. */
const CLOCK_SKEW_MS = 3_600_000;

/** Whether the copies of a global identity are one resource. Hand-made files paste one UUID onto several. */
export function areVersionsOfOne(heads: Head[], identityAt: (place: number) => Identity): boolean {
  if (somePair(heads, identityAt(0).ownKey === undefined ? areStrangers : areOtherPeople)) return false;
  const allRivals = (
    among: Head[],
    scopeOf: (head: Head) => string | undefined,
    agree: (rivals: Head[]) => boolean,
  ): boolean =>
    [
      ...groupBy(
        among,
        (head) => `${ownKeys.get(head)} ${scopeOf(head)} ${head.stamp.version} ${head.stamp.updated}`,
      ).values(),
    ].every(agree);
  const ownKeys = new Map(heads.map((head, place) => [head, identityAt(place).ownKey]));
  // With no id or condition an entry is a plain create, and its fullUrl may be no more than its bundle's placeholder.
  const creates = heads.filter(({ id, condition }) => id === undefined && !condition);
  return (
    allRivals(heads, ({ origin }) => origin?.digest, lookAlike) &&
    allRivals(creates, () => '', lookAlike) &&
    allRivals(
      creates,
      ({ origin }) => origin && outermostDigest(origin),
      (rivals) => countKinds(rivals, ({ digest }) => digest) === 1,
    )
  );
}

/** Whether the copies of a plain id show that the drop mixes servers, each with its own ids and versions. */
export function showSeveralServers(heads: Head[]): boolean {
  if (areOneHistory(heads) && shareIdentifier(heads)) return false;
  const arePatients = at(heads, 0).type === 'Patient';
  if (arePatients && (somePair(heads, areOtherPeople) || factsOf(heads).length > 1)) return true;
  return shareAVersion(heads, ({ stamp }) => stamp.version) && !lookAlike(heads);
}

/** Groups the copies of a plain id that are identical, or that identifiers or versions show to be one resource. */
export function groupPlainCopies(heads: Head[], mixesServers: boolean): number[][] {
  const identical = (places: Iterable<number>): number[][] => [
    ...groupBy(places, (place) => at(heads, place).digest).values(),
  ];
  const unions = new Unions<number>((a, b) => a - b);
  const holders = new Map<string, number[]>();
  heads.forEach(({ identifiers }, place) => {
    for (const identifier of identifiers) if (identifier[0]) append(holders, identifier.join('|'), place);
  });
  const files = [...groupBy(heads.keys(), (place) => fileOf(at(heads, place))).values()];
  const versions = [...files, ...(mixesServers || files.length === 1 ? [] : [[...heads.keys()]])].filter(
    (places) => areVersions(pick(heads, places), mixesServers),
  );
  for (const places of [...identical(heads.keys()), ...holders.values(), ...versions]) unions.join(places);

  return [...groupBy(heads.keys(), (place) => unions.rootOf(place)).values()].flatMap((places) =>
    areDifferentThings(pick(heads, places)) ? identical(places) : [places],
  );
}

/** Files made from one template reuse its UUIDs. Numbered versions show that a resource really changed its patient. */
export function mayBeOfOtherPatients(heads: Head[]): boolean {
  return (
    at(heads, 0).type !== 'Patient' &&
    countKinds(heads, ({ digest }) => digest) > 1 &&
    countKinds(heads, ({ stamp }) => stamp.version) === 1
  );
}

/** Whether they are so surely one resource that a change of patient is a correction. */
export function areCorrections(heads: Head[], mixesServers: boolean): boolean {
  return areOneHistory(heads) || (!mixesServers && areNumbered(heads) && shareIdentifier(heads));
}

/** Whether they are numbered versions in one file, which is one server's word that they are one resource. */
function areOneHistory(heads: Head[]): boolean {
  return countKinds(heads, fileOf) === 1 && areNumbered(heads);
}

/**
 * The copies that no other is known to replace, the fullest first. A conditional PUT replaces what is only created.
 * Then the version decides, the time, the bundle's time, and the order within a file.
 */
export function findNewest(heads: Head[]): number[] {
  let places = [...heads.keys()];
  const keepHighest = (
    rankOf: (head: Head) => number,
    scopeOf?: (head: Head) => string | undefined,
  ): void => {
    const highest = new Map<string | undefined, number>();
    for (const head of pick(heads, places)) {
      const [scope, rank] = [scopeOf?.(head), rankOf(head)];
      if (rank > (highest.get(scope) ?? -Infinity)) highest.set(scope, rank);
    }
    // A copy that lacks the value ranks as NaN, and is below no other.
    const isBelow = (head: Head): boolean => rankOf(head) < (highest.get(scopeOf?.(head)) ?? NaN);
    places = places.filter((place) => !isBelow(at(heads, place)));
  };
  keepHighest(({ condition }) => Number(condition?.onMatch === 'update'));
  keepHighest(
    ({ stamp }) => Number(stamp.version),
    ({ id }) => id,
  );
  keepHighest(({ stamp }) => Date.parse(stamp.updated ?? ''));
  keepHighest(({ origin }) => Date.parse(origin?.timestamp ?? ''));
  // A history may run either way.
  keepHighest(({ origin, body }) => (origin?.isHistory ? NaN : body.chunk * 1e6 + body.slot), fileOf);
  // The digest breaks ties, so that the order of files cannot.
  const byFullness = (a: Head, b: Head): number => b.bytes - a.bytes || compareText(a.digest, b.digest);
  return places.sort((a, b) => byFullness(at(heads, a), at(heads, b)));
}

/** Any two servers' copies differ in their times, so across files only numbers count. */
function areVersions(heads: Head[], mixesServers: boolean): boolean {
  const isOneFile = countKinds(heads, fileOf) === 1;
  if (areOneHistory(heads) && !mixesServers) return true;
  const stampOf = ({ stamp }: Head): string | undefined => stamp.version ?? stamp.updated;
  const areStamped =
    areNumbered(heads) || (isOneFile && heads.every(stampOf) && !shareAVersion(heads, stampOf));
  return areStamped && lookAlike(heads);
}

function areNumbered(heads: Head[]): boolean {
  const numberOf = ({ stamp }: Head): number => Number(stamp.version);
  if (heads.some((head) => Number.isNaN(numberOf(head))) || shareAVersion(heads, numberOf)) return false;
  const times = heads
    .toSorted((a, b) => numberOf(a) - numberOf(b))
    .map(({ stamp }) => Date.parse(stamp.updated ?? ''));
  return !times.some((time, place) => time < (times[place - 1] ?? NaN) - CLOCK_SKEW_MS);
}

/** Whether copies that differ have one version. */
function shareAVersion(heads: Head[], versionOf: (head: Head) => string | number | undefined): boolean {
  return [...groupBy(heads, versionOf)].some(
    ([version, alike]) => version !== undefined && countKinds(alike, ({ digest }) => digest) > 1,
  );
}

/** By traits or identifiers where all have some, and else by their topics. */
function lookAlike(heads: Head[]): boolean {
  if (heads.length === 1) return true;
  const marks = heads
    .map(({ traits, identifiers }) => (traits.length > 0 ? traits : identifiers.map(String)))
    .filter(({ length }) => length > 0);
  if (marks.some((own) => areStrangers(own, at(marks, 0)))) return false;
  return marks.length === heads.length || factsOf(heads).length === 0;
}

/** For copies with an identifier in common. Sites that run the same software share those, and so do the results of one order. */
function areDifferentThings(heads: Head[]): boolean {
  const [{ type }, facts] = [at(heads, 0), factsOf(heads)];
  if (areOneHistory(heads)) return somePair(heads, areStrangers);
  if (type === 'Patient') return somePair(heads, areOtherPeople) || facts.length > 1;
  const isOtherCode = facts.includes('code') || facts.includes('wording');
  const isOneBundle = countKinds(heads, ({ origin, stamp }) => `${origin?.digest} ${stamp.updated}`) === 1;
  return isOtherCode && (isOneBundle || type === 'Medication' || type === 'Substance');
}

function shareIdentifier(heads: Head[]): boolean {
  const lists = heads.map(({ identifiers }) => identifiers.map(String));
  return at(lists, 0).some((identifier) => lists.every((list) => list.includes(identifier)));
}

function areOtherPeople(a: string[], b: string[]): boolean {
  return areStrangers(a, b) || differPlainly(a, b);
}

function factsOf(heads: Head[]): Fact[] {
  return differingFacts(heads.map(({ topic }) => topic));
}

function somePair(heads: Head[], passes: (a: string[], b: string[]) => boolean): boolean {
  const distinct = [...new Map(heads.map(({ traits }) => [traits.join(), traits])).values()];
  return distinct.some((a) => distinct.some((b) => passes(a, b)));
}

function countKinds(heads: Head[], read: (head: Head) => string | undefined): number {
  return new Set(heads.map(read)).size;
}

function pick(heads: Head[], places: number[]): Head[] {
  return places.map((place) => at(heads, place));
}

export function fileOf({ origin }: Head): string | undefined {
  return origin?.file ?? origin?.digest;
}
