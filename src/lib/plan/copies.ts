import { IntList } from '../compact/int-list';
import type { LazyList } from '../compact/lazy-list';
import { findRepeats } from '../compact/repeats';
import { compareStamps } from '../fhir/resource';
import { areStrangers } from '../fhir/traits';
import { append, at, compareText, groupBy } from './collections';
import type { Head } from './head';
import type { Heads } from './head-table';
import type { Identity } from './identity';
import type { Resolution, Resolutions } from './resolve';

export const AMBIGUOUS = -1;
const UNSORTED = -1;

/** Equal for links that lead to the same. */
type Meaning = string | number | undefined;

/** Sorts copies into sets, each of which is one resource. Most copies are alone in theirs, and cost no object. */
export class CopySets {
  /** The sets of each identity that has several copies. */
  readonly byIdentity = new Map<string, number[]>();
  private readonly firstOfSet = new IntList();
  /** The copies of the sets in `byIdentity`. */
  private readonly members = new Map<number, number[]>();
  /** Identities whose copies may differ in anything but their patient. */
  private readonly dividedByPatient = new Set<string>();
  private readonly setOfCopy: Int32Array;
  private readonly verdicts = new Map<number[], number>();

  constructor(
    private readonly heads: Heads,
    private readonly identities: LazyList<Identity>,
    private readonly resolutions: Resolutions,
  ) {
    this.setOfCopy = new Int32Array(heads.length).fill(UNSORTED);
    const repeats = findRepeats(heads.length, (copy) => identities.at(copy).key);
    const byFirstCopy = new Map([...repeats].map((repeat) => [at(repeat[1], 0), repeat]));
    const divisible = new Set<string>();
    for (let copy = 0; copy < heads.length; copy++) {
      const repeat = byFirstCopy.get(copy);
      if (repeat && this.addSets(...repeat)) divisible.add(repeat[0]);
      if (this.setOfCopy[copy] === UNSORTED) this.setOfCopy[copy] = this.firstOfSet.push(copy);
    }
    this.splitByReferences(divisible);
  }

  get size(): number {
    return this.firstOfSet.length;
  }

  copiesOf(set: number): number[] {
    return this.members.get(set) ?? [this.firstOfSet.at(set)];
  }

  /** Whether its identity has no other copy. */
  isAlone(set: number): boolean {
    return !this.members.has(set);
  }

  setOf(copy: number): number {
    return this.setOfCopy[copy] as number;
  }

  resolutionsOf(copy: number): Resolution[] {
    return this.resolutions
      .of(this.heads.at(copy))
      .map((found) => (typeof found === 'number' ? [found] : found));
  }

  /** The one set that all the candidates belong to, or AMBIGUOUS. */
  setAmong(candidates: number[]): number {
    const set = this.setOf(at(candidates, 0));
    if (candidates.length === 1) return set;
    const verdict =
      this.verdicts.get(candidates) ??
      (candidates.every((copy) => this.setOfCopy[copy] === set) ? set : AMBIGUOUS);
    this.verdicts.set(candidates, verdict);
    return verdict;
  }

  /** The copy to write: a conditional PUT's, else the newest, else the fullest. The digest breaks ties, so file order cannot. */
  bestCopy(set: number): number {
    if (this.isAlone(set)) return this.firstOfSet.at(set);
    const byDigest = this.copiesOf(set)
      .map((copy) => ({ copy, head: this.heads.at(copy) }))
      .sort((a, b) => compareText(a.head.digest, b.head.digest));
    return byDigest.reduce((best, other) => {
      const [a, b] = [other.head, best.head];
      const byTime = compareStamps({ updated: a.stamp.updated }, { updated: b.stamp.updated });
      const byIntent = Number(a.condition?.onMatch === 'update') - Number(b.condition?.onMatch === 'update');
      return (byIntent || byTime || compareStamps(a.stamp, b.stamp) || a.bytes - b.bytes) > 0 ? other : best;
    }).copy;
  }

  /** Gives whether the identity's sets may have to be split further. */
  private addSets(key: string, copies: number[]): boolean {
    if (!this.areVersionsOfOne(copies)) {
      for (const alike of groupBy(copies, (copy) => this.heads.at(copy).digest).values())
        this.addSet(key, alike);
      return true;
    }
    this.addSet(key, copies);
    if (this.isJoined(at(copies, 0)) || this.mayBeOfOtherPatients(copies)) this.dividedByPatient.add(key);
    return this.dividedByPatient.has(key);
  }

  /** Not if they are different patients, or if one file holds differing ones and no versions to tell them apart. */
  private areVersionsOfOne(copies: number[]): boolean {
    if (!this.identities.at(at(copies, 0)).isGlobal) return false;
    const heads = copies.map((copy) => this.heads.at(copy));
    const distinct = [...new Map(heads.map(({ traits }) => [traits.join(), traits])).values()];
    if (distinct.some((a) => distinct.some((b) => areStrangers(a, b)))) return false;
    const rivals = groupBy(copies, (copy) => {
      const { origin, stamp } = this.heads.at(copy);
      return `${this.identities.at(copy).ownKey} ${origin?.digest} ${stamp.version} ${stamp.updated}`;
    });
    const digestOf = (copy: number): string => this.heads.at(copy).digest;
    return [...rivals.values()].every((group) => new Set(group.map(digestOf)).size === 1);
  }

  /** Files made from one template reuse its UUIDs. Numbered versions show that a resource really changed its patient. */
  private mayBeOfOtherPatients(copies: number[]): boolean {
    const heads = copies.map((copy) => this.heads.at(copy));
    const kindsOf = (read: (head: Head) => string | undefined): number => new Set(heads.map(read)).size;
    return (
      at(heads, 0).type !== 'Patient' &&
      kindsOf(({ digest }) => digest) > 1 &&
      kindsOf(({ stamp }) => stamp.version) === 1
    );
  }

  private isJoined(copy: number): boolean {
    return this.identities.at(copy).ownKey !== undefined;
  }

  private addSet(key: string, copies: number[]): void {
    const set = this.firstOfSet.push(at(copies, 0));
    for (const copy of copies) this.setOfCopy[copy] = set;
    append(this.byIdentity, key, set);
    this.members.set(set, copies);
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
      const copies = (this.byIdentity.get(key) ?? []).flatMap((set) => this.copiesOf(set));
      const lists = new Set(copies.flatMap((copy) => this.resolutionsOf(copy).filter(Array.isArray)));
      const named = new Set([...lists].flat().map((copy: number) => this.identities.at(copy).key));
      for (const other of named) append(referrers, other, key);
    }
    return referrers;
  }

  private split(key: string): boolean {
    const sets = [...(this.byIdentity.get(key) ?? [])];
    const parts = sets.map((set) => this.partsOf(key, this.copiesOf(set)));
    parts.forEach(([first = [], ...others], index) => {
      this.members.set(at(sets, index), first);
      for (const copies of others) this.addSet(key, copies);
    });
    return parts.some((part) => part.length > 1);
  }

  private partsOf(key: string, copies: number[]): number[][] {
    const by = (signatureOf: (copy: number) => unknown): number[][] => [
      ...groupBy(copies, (copy) => JSON.stringify(signatureOf(copy))).values(),
    ];
    if (!this.dividedByPatient.has(key))
      return by((copy) => this.resolutionsOf(copy).map((resolution) => this.meaningOf(resolution)));
    const [first, ...others] = copies.map((copy) => this.patientsOf(copy)).filter(({ length }) => length > 0);
    const sharePatient = first?.some((patient) => others.every((list) => list.includes(patient))) ?? true;
    return sharePatient ? [copies] : by((copy) => this.patientsOf(copy));
  }

  private patientsOf(copy: number): Meaning[] {
    const toPatients = this.resolutionsOf(copy).filter((resolution) => this.leadsToPatient(resolution));
    return [...new Set(toPatients.map((resolution) => this.meaningOf(resolution)))].sort();
  }

  private meaningOf(resolution: Resolution): Meaning {
    if (!Array.isArray(resolution)) return resolution && `gap ${resolution.key}`;
    const set = this.setAmong(resolution);
    return set === AMBIGUOUS ? `any of ${resolution.join()}` : set;
  }

  private leadsToPatient(resolution: Resolution): boolean {
    const named = Array.isArray(resolution)
      ? this.heads.at(at(resolution, 0))
      : (resolution?.rest ?? resolution?.condition);
    return named ? named.type === 'Patient' : resolution !== undefined;
  }
}
