// What the copies of one identity are to each other, as far as their summaries tell. A copy goes by its index.
import { differPlainly, shareNoMatchKey } from '../../fhir/identify';
import { append, at, compareText, groupBy, partition, Unions } from './collections';
import { outermostDigest, type Identity } from './identity';
import { differingFacts, fileOf, type Fact, type ResourceSummary } from './summary';

type Copies = ResourceSummary[];

/** A server's clocks differ by moments. A higher version that is this much older is another server's. */
const CLOCK_SKEW_MS = 3_600_000;

/** Whether the copies of a global identity are one resource. Hand-made files paste one UUID onto several. */
export function areVersionsOfOne(summaries: Copies, identityAt: (place: number) => Identity): boolean {
  if (somePair(summaries, identityAt(0).ownKey === undefined ? shareNoMatchKey : areOtherPeople))
    return false;
  const ownKeys = new Map(summaries.map((summary, place) => [summary, identityAt(place).ownKey]));
  const allAgree = (
    among: Copies,
    scopeOf: (summary: ResourceSummary) => string | undefined,
    agree: (sameVersion: Copies) => boolean,
  ): boolean => {
    const versionOf = (summary: ResourceSummary): string =>
      `${ownKeys.get(summary)} ${scopeOf(summary)} ${summary.stamp.version} ${summary.stamp.updated}`;
    return partition(among, versionOf).every(agree);
  };
  // With no id or condition an entry is a plain create, and its fullUrl may be no more than its bundle's placeholder.
  const creates = summaries.filter(({ id, condition }) => id === undefined && !condition);
  return (
    allAgree(summaries, ({ origin }) => origin?.digest, lookAlike) &&
    allAgree(creates, () => '', lookAlike) &&
    allAgree(
      creates,
      ({ origin }) => origin && outermostDigest(origin),
      (same) => !differInContent(same),
    )
  );
}

/** Whether the copies of a plain id show that the input mixes servers, each with its own ids and versions. */
export function showSeveralServers(summaries: Copies): boolean {
  if (areOneHistory(summaries) && shareIdentifier(summaries)) return false;
  const arePatients = at(summaries, 0).type === 'Patient';
  if (arePatients && (somePair(summaries, areOtherPeople) || factsOf(summaries).length > 1)) return true;
  return shareAVersion(summaries, ({ stamp }) => stamp.version) && !lookAlike(summaries);
}

/** Groups the copies of a plain id that are identical, or that identifiers or versions show to be one resource. */
export function groupPlainCopies(summaries: Copies, mixesServers: boolean): number[][] {
  const identical = (places: Iterable<number>): number[][] =>
    partition(places, (place) => at(summaries, place).digest);
  const unions = new Unions<number>((a, b) => a - b);
  const byIdentifier = new Map<string, number[]>();
  summaries.forEach(({ identifiers }, place) => {
    for (const identifier of identifiers)
      if (identifier[0]) append(byIdentifier, identifier.join('|'), place);
  });
  const files = partition(summaries.keys(), (place) => fileOf(at(summaries, place)));
  const versions = [...files, ...(mixesServers || files.length === 1 ? [] : [[...summaries.keys()]])].filter(
    (places) => areVersions(pick(summaries, places), mixesServers),
  );
  for (const places of [...identical(summaries.keys()), ...byIdentifier.values(), ...versions])
    unions.join(places);

  return partition(summaries.keys(), (place) => unions.rootOf(place)).flatMap((places) =>
    areDifferentThings(pick(summaries, places)) ? identical(places) : [places],
  );
}

/** Files made from one template reuse its UUIDs. Numbered versions show that a resource really changed its patient. */
export function mayBeOfOtherPatients(summaries: Copies): boolean {
  return (
    at(summaries, 0).type !== 'Patient' &&
    differInContent(summaries) &&
    countDistinct(summaries, ({ stamp }) => stamp.version) === 1
  );
}

/** Whether copies are so surely one resource that a change of patient is a correction. */
export function areCorrections(summaries: Copies, mixesServers: boolean): boolean {
  return areOneHistory(summaries) || (!mixesServers && areNumbered(summaries) && shareIdentifier(summaries));
}

/** Whether copies are numbered versions in one file, by which one server says that they are one resource. */
function areOneHistory(summaries: Copies): boolean {
  return countDistinct(summaries, fileOf) === 1 && areNumbered(summaries);
}

/**
 * The copies that no other is known to replace, the fullest first. A conditional PUT replaces what is only created.
 * Then the version decides, the time, the bundle's time, and the order within a file.
 */
export function findNewest(summaries: Copies): number[] {
  let places = [...summaries.keys()];
  const keepHighest = (
    rankOf: (summary: ResourceSummary) => number,
    scopeOf?: (summary: ResourceSummary) => string | undefined,
  ): void => {
    const highest = new Map<string | undefined, number>();
    for (const summary of pick(summaries, places)) {
      const [scope, rank] = [scopeOf?.(summary), rankOf(summary)];
      if (rank > (highest.get(scope) ?? -Infinity)) highest.set(scope, rank);
    }
    // A copy that lacks the value ranks as NaN, and is below no other.
    const isBelow = (summary: ResourceSummary): boolean =>
      rankOf(summary) < (highest.get(scopeOf?.(summary)) ?? NaN);
    places = places.filter((place) => !isBelow(at(summaries, place)));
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
  const byFullness = (a: ResourceSummary, b: ResourceSummary): number =>
    b.bytes - a.bytes || compareText(a.digest, b.digest);
  return places.sort((a, b) => byFullness(at(summaries, a), at(summaries, b)));
}

/** Any two servers' copies differ in their times, so across files only numbers count. */
function areVersions(summaries: Copies, mixesServers: boolean): boolean {
  const isOneFile = countDistinct(summaries, fileOf) === 1;
  if (areOneHistory(summaries) && !mixesServers) return true;
  const stampOf = ({ stamp }: ResourceSummary): string | undefined => stamp.version ?? stamp.updated;
  const areStamped =
    areNumbered(summaries) || (isOneFile && summaries.every(stampOf) && !shareAVersion(summaries, stampOf));
  return areStamped && lookAlike(summaries);
}

function areNumbered(summaries: Copies): boolean {
  const numberOf = ({ stamp }: ResourceSummary): number => Number(stamp.version);
  if (summaries.some((summary) => Number.isNaN(numberOf(summary))) || shareAVersion(summaries, numberOf))
    return false;
  const times = summaries
    .toSorted((a, b) => numberOf(a) - numberOf(b))
    .map(({ stamp }) => Date.parse(stamp.updated ?? ''));
  return !times.some((time, place) => time < (times[place - 1] ?? NaN) - CLOCK_SKEW_MS);
}

/** Whether copies that differ have one version. */
function shareAVersion(
  summaries: Copies,
  versionOf: (summary: ResourceSummary) => string | number | undefined,
): boolean {
  return [...groupBy(summaries, versionOf)].some(
    ([version, alike]) => version !== undefined && differInContent(alike),
  );
}

/** By match keys or identifiers where all have some, and else by their facts. */
function lookAlike(summaries: Copies): boolean {
  if (summaries.length === 1) return true;
  const keys = summaries
    .map(({ matchKeys, identifiers }) => (matchKeys.length > 0 ? matchKeys : identifiers.map(String)))
    .filter(({ length }) => length > 0);
  if (keys.some((own) => shareNoMatchKey(own, at(keys, 0)))) return false;
  return keys.length === summaries.length || factsOf(summaries).length === 0;
}

/** For copies with an identifier in common. Sites that run the same software share those, and so do the results of one order. */
function areDifferentThings(summaries: Copies): boolean {
  const [{ type }, facts] = [at(summaries, 0), factsOf(summaries)];
  if (areOneHistory(summaries)) return somePair(summaries, shareNoMatchKey);
  if (type === 'Patient') return somePair(summaries, areOtherPeople) || facts.length > 1;
  const isOtherCode = facts.includes('code') || facts.includes('wording');
  const isOneBundle =
    countDistinct(summaries, ({ origin, stamp }) => `${origin?.digest} ${stamp.updated}`) === 1;
  return isOtherCode && (isOneBundle || type === 'Medication' || type === 'Substance');
}

function shareIdentifier(summaries: Copies): boolean {
  const lists = summaries.map(({ identifiers }) => identifiers.map(String));
  return at(lists, 0).some((identifier) => lists.every((list) => list.includes(identifier)));
}

function areOtherPeople(a: string[], b: string[]): boolean {
  return shareNoMatchKey(a, b) || differPlainly(a, b);
}

function factsOf(summaries: Copies): Fact[] {
  return differingFacts(summaries.map(({ topic }) => topic));
}

function somePair(summaries: Copies, passes: (a: string[], b: string[]) => boolean): boolean {
  const distinct = [...new Map(summaries.map(({ matchKeys }) => [matchKeys.join(), matchKeys])).values()];
  return distinct.some((a) => distinct.some((b) => passes(a, b)));
}

function differInContent(summaries: Copies): boolean {
  return countDistinct(summaries, ({ digest }) => digest) > 1;
}

function countDistinct(summaries: Copies, read: (summary: ResourceSummary) => string | undefined): number {
  return new Set(summaries.map(read)).size;
}

function pick(summaries: Copies, places: number[]): Copies {
  return places.map((place) => at(summaries, place));
}
