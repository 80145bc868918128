// What the copies of one identity are to each other, as far as their heads tell.
import { compareStamps } from '../fhir/resource';
import { areStrangers } from '../fhir/traits';
import { at, compareText, groupBy } from './collections';
import type { Head } from './head';
import { outermostDigest, type Identity } from './identity';

/** Not if they are different patients, or if one file holds differing ones and no versions to tell them apart. */
export function areVersionsOfOne(heads: Head[], identityAt: (place: number) => Identity): boolean {
  if (!identityAt(0).isGlobal) return false;
  const distinct = [...new Map(heads.map(({ traits }) => [traits.join(), traits])).values()];
  if (distinct.some((a) => distinct.some((b) => areStrangers(a, b)))) return false;
  const rivals = groupBy(heads.keys(), (place) => {
    const { origin, stamp, id, condition } = at(heads, place);
    // Each bundle in a wrapper has its own placeholders, so a shared one alone does not make differing entries one.
    const scope = origin && id === undefined && !condition ? outermostDigest(origin) : origin?.digest;
    return `${identityAt(place).ownKey} ${scope} ${stamp.version} ${stamp.updated}`;
  });
  const digestAt = (place: number): string => at(heads, place).digest;
  return [...rivals.values()].every((group) => new Set(group.map(digestAt)).size === 1);
}

/** Files made from one template reuse its UUIDs. Numbered versions show that a resource really changed its patient. */
export function mayBeOfOtherPatients(heads: Head[]): boolean {
  const kindsOf = (read: (head: Head) => string | undefined): number => new Set(heads.map(read)).size;
  return (
    at(heads, 0).type !== 'Patient' &&
    kindsOf(({ digest }) => digest) > 1 &&
    kindsOf(({ stamp }) => stamp.version) === 1
  );
}

/** A conditional PUT's, else the newest, else the fullest. The digest breaks ties, so file order cannot. */
export function placeOfBest(heads: Head[]): number {
  const byDigest = [...heads.keys()].sort((a, b) => compareText(at(heads, a).digest, at(heads, b).digest));
  return byDigest.reduce((best, other) => (isBetter(at(heads, other), at(heads, best)) ? other : best));
}

function isBetter(a: Head, b: Head): boolean {
  const byIntent = Number(a.condition?.onMatch === 'update') - Number(b.condition?.onMatch === 'update');
  const byTime = compareStamps({ updated: a.stamp.updated }, { updated: b.stamp.updated });
  return (byIntent || byTime || compareStamps(a.stamp, b.stamp) || a.bytes - b.bytes) > 0;
}
