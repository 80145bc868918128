// What the copies of one identity are to each other, as far as their summaries tell.
import { differPlainly, shareNoMatchKey } from '../../fhir/identify';
import { append, at, compareText, partition, Unions } from './collections';
import { outermostDigest } from './identity';
import { differingFacts, fileOf, type Fact, type ResourceSummary } from './summary';

type Copies = ResourceSummary[];
type Reader<T> = (summary: ResourceSummary) => T;

/** A server's clocks differ by moments. A higher version that is this much older is another server's. */
const CLOCK_SKEW_MS = 3_600_000;

/** Whether the copies of a global identity are one resource. Hand-made files paste one UUID onto several. */
export function areVersionsOfOne(summaries: Copies, ownKeyOf: Reader<string | undefined>): boolean {
  if (somePair(summaries, ownKeyOf(at(summaries, 0)) ? areOtherPeople : shareNoMatchKey)) return false;
  const versionOf: Reader<string> = (one) => `${ownKeyOf(one)} ${one.stamp.version} ${one.stamp.updated}`;
  return partition(summaries, versionOf).every((copies) => {
    if (!partition(copies, ({ origin }) => origin?.digest).every(lookAlike)) return false;
    // With no id or condition an entry is a plain create, and its fullUrl may be no more than its bundle's placeholder.
    const creates = copies.filter(({ id, condition }) => id === undefined && !condition);
    const byBundle = partition(creates, ({ origin }) => origin && outermostDigest(origin));
    return lookAlike(creates) && !byBundle.some(differInContent);
  });
}

/** Whether the copies of a plain id show that the input mixes servers, each with its own ids and versions. */
export function showSeveralServers(summaries: Copies): boolean {
  if (areOneHistory(summaries) && shareIdentifier(summaries)) return false;
  const arePatients = at(summaries, 0).type === 'Patient';
  if (arePatients && (somePair(summaries, areOtherPeople) || factsOf(summaries).length > 1)) return true;
  return shareAVersion(summaries, ({ stamp }) => stamp.version) && !lookAlike(summaries);
}

/** Groups the copies of a plain id that are identical, or that identifiers or versions show to be one resource. */
export function groupPlainCopies<T extends ResourceSummary>(summaries: T[], mixesServers: boolean): T[][] {
  const byIdentifier = new Map<string, T[]>();
  for (const summary of summaries)
    for (const [system, value] of summary.identifiers)
      if (system) append(byIdentifier, `${system}|${value}`, summary);
  const files = partition(summaries, fileOf);
  const scopes = mixesServers || files.length === 1 ? files : [...files, summaries];
  const versions = scopes.filter((copies) => areVersions(copies, mixesServers));
  const unions = new Unions<T>((a, b) => a.body.chunk - b.body.chunk || a.body.slot - b.body.slot);
  for (const copies of [...byContent(summaries), ...byIdentifier.values(), ...versions]) unions.join(copies);
  const groups = partition(summaries, (summary) => unions.rootOf(summary));
  return groups.flatMap((copies) => (areDifferentThings(copies) ? byContent(copies) : [copies]));
}

/** Groups identical copies, and those that are one resource as JSON, XML and Turtle. */
export function byContent<T extends ResourceSummary>(summaries: T[]): T[][] {
  const looser = new Map<string, string>();
  for (const { digest, anyFormatDigest } of summaries)
    if (anyFormatDigest) looser.set(digest, anyFormatDigest);
  return partition(summaries, ({ digest }) => looser.get(digest) ?? digest);
}

/** Files made from one template reuse its UUIDs. Numbered versions show that a resource really changed its patient. */
export function mayBeOfOtherPatients(summaries: Copies): boolean {
  const isOneVersion = agreeOn(summaries, ({ stamp }) => stamp.version);
  return isOneVersion && at(summaries, 0).type !== 'Patient' && differInContent(summaries);
}

/** Whether copies are so surely one resource that a change of patient is a correction. */
export function areCorrections(summaries: Copies, mixesServers: boolean): boolean {
  return areOneHistory(summaries) || (!mixesServers && areNumbered(summaries) && shareIdentifier(summaries));
}

/** Whether copies are numbered versions in one file, by which one server says that they are one resource. */
function areOneHistory(summaries: Copies): boolean {
  return agreeOn(summaries, fileOf) && areNumbered(summaries);
}

/** What shows one copy to replace another, the strongest first. A rank counts only within its scope. */
const RANKINGS: Array<[rankOf: Reader<number>, scopeOf?: Reader<unknown>]> = [
  [({ condition }) => Number(condition?.onMatch === 'update')],
  [({ stamp }) => Number(stamp.version), ({ id }) => id],
  [({ stamp }) => Date.parse(stamp.updated ?? '')],
  [({ origin }) => Date.parse(origin?.timestamp ?? '')],
  // The order within a file, but a history may run either way.
  [({ origin, body }) => (origin?.isHistory ? NaN : body.chunk * 1e6 + body.slot), fileOf],
];

/** The copies that no other is known to replace, the fullest first. */
export function findNewest<T extends ResourceSummary>(summaries: T[]): T[] {
  let newest = summaries;
  for (const [rankOf, scopeOf] of RANKINGS) {
    const highest = new Map<unknown, number>();
    for (const summary of newest) {
      const [scope, rank] = [scopeOf?.(summary), rankOf(summary)];
      if (rank > (highest.get(scope) ?? -Infinity)) highest.set(scope, rank);
    }
    // A copy that lacks the value ranks as NaN, and is below no other.
    newest = newest.filter((summary) => !(rankOf(summary) < (highest.get(scopeOf?.(summary)) ?? NaN)));
  }
  // The digest breaks ties, so that the order of files cannot.
  return newest.sort((a, b) => b.bytes - a.bytes || compareText(a.digest, b.digest));
}

/** Whether copies are versions of one resource. Any two servers' copies differ in time, so across files only numbers count. */
function areVersions(summaries: Copies, mixesServers: boolean): boolean {
  const isOneFile = agreeOn(summaries, fileOf);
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
function shareAVersion(summaries: Copies, versionOf: Reader<unknown>): boolean {
  const stamped = summaries.filter((summary) => versionOf(summary) !== undefined);
  return partition(stamped, versionOf).some(differInContent);
}

/** Whether copies may be one resource: by match keys or identifiers where all have some, and else by their facts. */
function lookAlike(summaries: Copies): boolean {
  if (summaries.length <= 1) return true;
  const keys = summaries
    .map(({ matchKeys, identifiers }) => (matchKeys.length > 0 ? matchKeys : identifiers.map(String)))
    .filter(({ length }) => length > 0);
  if (keys.some((own) => shareNoMatchKey(own, at(keys, 0)))) return false;
  return keys.length === summaries.length || factsOf(summaries).length === 0;
}

/** Whether copies with an identifier in common are distinct. Sites with the same software share those, as do an order's results. */
function areDifferentThings(summaries: Copies): boolean {
  const [{ type }, facts] = [at(summaries, 0), factsOf(summaries)];
  if (areOneHistory(summaries)) return somePair(summaries, shareNoMatchKey);
  if (type === 'Patient') return somePair(summaries, areOtherPeople) || facts.length > 1;
  const isOtherCode = facts.includes('code') || facts.includes('wording');
  const isOneBundle = agreeOn(summaries, ({ origin, stamp }) => `${origin?.digest} ${stamp.updated}`);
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
  return byContent(summaries).length !== 1;
}

function agreeOn(summaries: Copies, read: Reader<string | undefined>): boolean {
  return new Set(summaries.map(read)).size === 1;
}
