import { compareStamps } from '../fhir/resource';
import { areStrangers } from '../fhir/traits';
import { append, at, compareText, groupBy } from './collections';
import type { Head } from './head';
import type { Identity } from './identity';
import type { Resolution } from './resolve';

export const AMBIGUOUS = -1;

/** Equal for links that lead to the same. */
type Meaning = string | number | undefined;

/** Sorts copies into sets, each of which is one resource. */
export class CopySets {
  /** The copies of each set. */
  readonly sets: number[][] = [];
  /** The sets of each identity. */
  readonly byIdentity = new Map<string, number[]>();
  /** Identities whose copies may differ in anything but their patient. */
  private readonly dividedByPatient = new Set<string>();
  private readonly setOfCopy: Int32Array;
  private readonly verdicts = new Map<number[], number>();

  constructor(
    private readonly heads: Head[],
    private readonly identities: Identity[],
    private readonly resolutions: Resolution[][],
  ) {
    this.setOfCopy = new Int32Array(heads.length);
    const divisible = new Set<string>();
    for (const [key, copies] of groupBy(heads.keys(), (copy) => at(identities, copy).key)) {
      if (copies.length === 1 || this.areVersionsOfOne(copies)) {
        this.addSet(key, copies);
        if (!this.isJoined(at(copies, 0)) && !this.mayBeOfOtherPatients(copies)) continue;
        divisible.add(key);
        this.dividedByPatient.add(key);
        continue;
      }
      divisible.add(key);
      for (const alike of groupBy(copies, (copy) => at(heads, copy).digest).values()) this.addSet(key, alike);
    }
    this.splitByReferences(divisible);
  }

  /** The one set that all the candidates belong to, or AMBIGUOUS. */
  setAmong(candidates: number[]): number {
    const set = at(this.setOfCopy, at(candidates, 0));
    if (candidates.length === 1) return set;
    const verdict =
      this.verdicts.get(candidates) ??
      (candidates.every((copy) => this.setOfCopy[copy] === set) ? set : AMBIGUOUS);
    this.verdicts.set(candidates, verdict);
    return verdict;
  }

  /** The copy to write: a conditional PUT's, else the newest, else the fullest. The digest breaks ties, so file order cannot. */
  bestCopy(set: number): number {
    const copies = at(this.sets, set);
    const byDigest = [...copies].sort((a, b) =>
      compareText(at(this.heads, a).digest, at(this.heads, b).digest),
    );
    return byDigest.reduce((best, copy) => {
      const [a, b] = [at(this.heads, copy), at(this.heads, best)];
      const byTime = compareStamps({ updated: a.stamp.updated }, { updated: b.stamp.updated });
      const byIntent = Number(a.condition?.onMatch === 'update') - Number(b.condition?.onMatch === 'update');
      return (byIntent || byTime || compareStamps(a.stamp, b.stamp) || a.bytes - b.bytes) > 0 ? copy : best;
    });
  }

  /** Not if they are different patients, or if one file holds differing ones and no versions to tell them apart. */
  private areVersionsOfOne(copies: number[]): boolean {
    if (!at(this.identities, at(copies, 0)).isGlobal) return false;
    const heads = copies.map((copy) => at(this.heads, copy));
    const distinct = [...new Map(heads.map(({ traits }) => [traits.join(), traits])).values()];
    if (distinct.some((a) => distinct.some((b) => areStrangers(a, b)))) return false;
    const rivals = groupBy(copies, (copy) => {
      const { origin, stamp } = at(this.heads, copy);
      return `${at(this.identities, copy).ownKey} ${origin?.digest} ${stamp.version} ${stamp.updated}`;
    });
    const digestOf = (copy: number): string => at(this.heads, copy).digest;
    return [...rivals.values()].every((group) => new Set(group.map(digestOf)).size === 1);
  }

  /** Files made from one template reuse its UUIDs. Numbered versions show that a resource really changed its patient. */
  private mayBeOfOtherPatients(copies: number[]): boolean {
    if (copies.length === 1) return false;
    const heads = copies.map((copy) => at(this.heads, copy));
    const kindsOf = (read: (head: Head) => string | undefined): number => new Set(heads.map(read)).size;
    return (
      at(heads, 0).type !== 'Patient' &&
      kindsOf(({ digest }) => digest) > 1 &&
      kindsOf(({ stamp }) => stamp.version) === 1
    );
  }

  private isJoined(copy: number): boolean {
    return at(this.identities, copy).ownKey !== undefined;
  }

  private addSet(key: string, copies: number[]): void {
    for (const copy of copies) this.setOfCopy[copy] = this.sets.length;
    append(this.byIdentity, key, this.sets.length);
    this.sets.push(copies);
  }

  /** Identical text is one resource only while its references resolve alike, and each split can force others. */
  private splitByReferences(divisible: Set<string>): void {
    const referrers = this.referrersAmong(divisible);
    const pending = new Set(divisible);
    for (const key of pending) {
      pending.delete(key);
      if (!this.split(key)) continue;
      this.verdicts.clear();
      for (const referrer of referrers.get(key) ?? []) pending.add(referrer);
    }
  }

  private referrersAmong(divisible: Set<string>): Map<string, string[]> {
    const referrers = new Map<string, string[]>();
    for (const key of divisible) {
      const copies = (this.byIdentity.get(key) ?? []).flatMap((set) => at(this.sets, set));
      const lists = new Set(copies.flatMap((copy) => at(this.resolutions, copy).filter(Array.isArray)));
      const named = new Set([...lists].flat().map((copy: number) => at(this.identities, copy).key));
      for (const other of named) append(referrers, other, key);
    }
    return referrers;
  }

  private split(key: string): boolean {
    const sets = [...(this.byIdentity.get(key) ?? [])];
    const parts = sets.map((set) => this.partsOf(key, at(this.sets, set)));
    parts.forEach(([first = [], ...others], index) => {
      this.sets[at(sets, index)] = first;
      for (const copies of others) this.addSet(key, copies);
    });
    return parts.some((part) => part.length > 1);
  }

  private partsOf(key: string, copies: number[]): number[][] {
    const by = (signatureOf: (copy: number) => unknown): number[][] => [
      ...groupBy(copies, (copy) => JSON.stringify(signatureOf(copy))).values(),
    ];
    if (!this.dividedByPatient.has(key))
      return by((copy) => at(this.resolutions, copy).map((resolution) => this.meaningOf(resolution)));
    const [first, ...others] = copies.map((copy) => this.patientsOf(copy)).filter(({ length }) => length > 0);
    const sharePatient = first?.some((patient) => others.every((list) => list.includes(patient))) ?? true;
    return sharePatient ? [copies] : by((copy) => this.patientsOf(copy));
  }

  private patientsOf(copy: number): Meaning[] {
    const toPatients = at(this.resolutions, copy).filter((resolution) => this.leadsToPatient(resolution));
    return [...new Set(toPatients.map((resolution) => this.meaningOf(resolution)))].sort();
  }

  private meaningOf(resolution: Resolution): Meaning {
    if (!Array.isArray(resolution)) return resolution && `gap ${resolution.key}`;
    const set = this.setAmong(resolution);
    return set === AMBIGUOUS ? `any of ${resolution.join()}` : set;
  }

  private leadsToPatient(resolution: Resolution): boolean {
    const named = Array.isArray(resolution)
      ? at(this.heads, at(resolution, 0))
      : (resolution?.rest ?? resolution?.condition);
    return named ? named.type === 'Patient' : resolution !== undefined;
  }
}
