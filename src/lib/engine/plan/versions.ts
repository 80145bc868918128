// What the copies of one identity are to each other, as far as their heads tell. A copy goes by its place in `heads`.
import { differPlainly, shareNoMatchKey } from '../../fhir/identify';
import { append, at, compareText, groupBy, Unions } from './collections';
import { outermostDigest, type Identity } from './identity';
import { differingFacts, type Fact, type ResourceSummary } from './summary';

/** A server's clocks differ by moments. A higher version that is this much older is another server's. */
const CLOCK_SKEW_MS = 3_600_000;

/** Whether the copies of a global identity are one resource. Hand-made files paste one UUID onto several. */
export function areVersionsOfOne(
  summaries: ResourceSummary[],
  identityAt: (place: number) => Identity,
): boolean {
  if (somePair(summaries, identityAt(0).ownKey === undefined ? shareNoMatchKey : areOtherPeople))
    return false;
  const allRivals = (
    among: ResourceSummary[],
    scopeOf: (summary: ResourceSummary) => string | undefined,
    agree: (rivals: ResourceSummary[]) => boolean,
  ): boolean =>
    [
      ...groupBy(
        among,
        (summary) =>
          `${ownKeys.get(summary)} ${scopeOf(summary)} ${summary.stamp.version} ${summary.stamp.updated}`,
      ).values(),
    ].every(agree);
  const ownKeys = new Map(summaries.map((summary, place) => [summary, identityAt(place).ownKey]));
  // With no id or condition an entry is a plain create, and its fullUrl may be no more than its bundle's placeholder.
  const creates = summaries.filter(({ id, condition }) => id === undefined && !condition);
  return (
    allRivals(summaries, ({ origin }) => origin?.digest, lookAlike) &&
    allRivals(creates, () => '', lookAlike) &&
    allRivals(
      creates,
      ({ origin }) => origin && outermostDigest(origin),
      (rivals) => countKinds(rivals, ({ digest }) => digest) === 1,
    )
  );
}

/** Whether the copies of a plain id show that the drop mixes servers, each with its own ids and versions. */
export function showSeveralServers(summaries: ResourceSummary[]): boolean {
  if (areOneHistory(summaries) && shareIdentifier(summaries)) return false;
  const arePatients = at(summaries, 0).type === 'Patient';
  if (arePatients && (somePair(summaries, areOtherPeople) || factsOf(summaries).length > 1)) return true;
  return shareAVersion(summaries, ({ stamp }) => stamp.version) && !lookAlike(summaries);
}

/** Groups the copies of a plain id that are identical, or that identifiers or versions show to be one resource. */
export function groupPlainCopies(summaries: ResourceSummary[], mixesServers: boolean): number[][] {
  const identical = (places: Iterable<number>): number[][] => [
    ...groupBy(places, (place) => at(summaries, place).digest).values(),
  ];
  const unions = new Unions<number>((a, b) => a - b);
  const holders = new Map<string, number[]>();
  summaries.forEach(({ identifiers }, place) => {
    for (const identifier of identifiers) if (identifier[0]) append(holders, identifier.join('|'), place);
  });
  const files = [...groupBy(summaries.keys(), (place) => fileOf(at(summaries, place))).values()];
  const versions = [...files, ...(mixesServers || files.length === 1 ? [] : [[...summaries.keys()]])].filter(
    (places) => areVersions(pick(summaries, places), mixesServers),
  );
  for (const places of [...identical(summaries.keys()), ...holders.values(), ...versions])
    unions.join(places);

  return [...groupBy(summaries.keys(), (place) => unions.rootOf(place)).values()].flatMap((places) =>
    areDifferentThings(pick(summaries, places)) ? identical(places) : [places],
  );
}

/** Files made from one template reuse its UUIDs. Numbered versions show that a resource really changed its patient. */
export function mayBeOfOtherPatients(summaries: ResourceSummary[]): boolean {
  return (
    at(summaries, 0).type !== 'Patient' &&
    countKinds(summaries, ({ digest }) => digest) > 1 &&
    countKinds(summaries, ({ stamp }) => stamp.version) === 1
  );
}

/** Whether they are so surely one resource that a change of patient is a correction. */
export function areCorrections(summaries: ResourceSummary[], mixesServers: boolean): boolean {
  return areOneHistory(summaries) || (!mixesServers && areNumbered(summaries) && shareIdentifier(summaries));
}

/** Whether they are numbered versions in one file, which is one server's word that they are one resource. */
function areOneHistory(summaries: ResourceSummary[]): boolean {
  return countKinds(summaries, fileOf) === 1 && areNumbered(summaries);
}

/**
 * The copies that no other is known to replace, the fullest first. A conditional PUT replaces what is only created.
 * Then the version decides, the time, the bundle's time, and the order within a file.
 */
export function findNewest(summaries: ResourceSummary[]): number[] {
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
function areVersions(summaries: ResourceSummary[], mixesServers: boolean): boolean {
  const isOneFile = countKinds(summaries, fileOf) === 1;
  if (areOneHistory(summaries) && !mixesServers) return true;
  const stampOf = ({ stamp }: ResourceSummary): string | undefined => stamp.version ?? stamp.updated;
  const areStamped =
    areNumbered(summaries) || (isOneFile && summaries.every(stampOf) && !shareAVersion(summaries, stampOf));
  return areStamped && lookAlike(summaries);
}

function areNumbered(summaries: ResourceSummary[]): boolean {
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
  summaries: ResourceSummary[],
  versionOf: (summary: ResourceSummary) => string | number | undefined,
): boolean {
  return [...groupBy(summaries, versionOf)].some(
    ([version, alike]) => version !== undefined && countKinds(alike, ({ digest }) => digest) > 1,
  );
}

/** By traits or identifiers where all have some, and else by their topics. */
function lookAlike(summaries: ResourceSummary[]): boolean {
  if (summaries.length === 1) return true;
  const marks = summaries
    .map(({ matchKeys, identifiers }) => (matchKeys.length > 0 ? matchKeys : identifiers.map(String)))
    .filter(({ length }) => length > 0);
  if (marks.some((own) => shareNoMatchKey(own, at(marks, 0)))) return false;
  return marks.length === summaries.length || factsOf(summaries).length === 0;
}

/** For copies with an identifier in common. Sites that run the same software share those, and so do the results of one order. */
function areDifferentThings(summaries: ResourceSummary[]): boolean {
  const [{ type }, facts] = [at(summaries, 0), factsOf(summaries)];
  if (areOneHistory(summaries)) return somePair(summaries, shareNoMatchKey);
  if (type === 'Patient') return somePair(summaries, areOtherPeople) || facts.length > 1;
  const isOtherCode = facts.includes('code') || facts.includes('wording');
  const isOneBundle =
    countKinds(summaries, ({ origin, stamp }) => `${origin?.digest} ${stamp.updated}`) === 1;
  return isOtherCode && (isOneBundle || type === 'Medication' || type === 'Substance');
}

function shareIdentifier(summaries: ResourceSummary[]): boolean {
  const lists = summaries.map(({ identifiers }) => identifiers.map(String));
  return at(lists, 0).some((identifier) => lists.every((list) => list.includes(identifier)));
}

function areOtherPeople(a: string[], b: string[]): boolean {
  return shareNoMatchKey(a, b) || differPlainly(a, b);
}

function factsOf(summaries: ResourceSummary[]): Fact[] {
  return differingFacts(summaries.map(({ topic }) => topic));
}

function somePair(summaries: ResourceSummary[], passes: (a: string[], b: string[]) => boolean): boolean {
  const distinct = [...new Map(summaries.map(({ matchKeys }) => [matchKeys.join(), matchKeys])).values()];
  return distinct.some((a) => distinct.some((b) => passes(a, b)));
}

function countKinds(
  summaries: ResourceSummary[],
  read: (summary: ResourceSummary) => string | undefined,
): number {
  return new Set(summaries.map(read)).size;
}

function pick(summaries: ResourceSummary[], places: number[]): ResourceSummary[] {
  return places.map((place) => at(summaries, place));
}

export function fileOf({ origin }: ResourceSummary): string | undefined {
  return origin?.file ?? origin?.digest;
}
