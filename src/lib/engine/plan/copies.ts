import { findRepeats, IntList, type LazyList } from '../../compact/compact';
import { linkKey } from '../../fhir/links';
import { append, at, groupBy } from './collections';
import type { Identity } from './identity';
import type { Resolution, Resolutions } from './resolve';
import type { Summaries, SummaryRow } from './summary-table';
import {
  areCorrections,
  areVersionsOfOne,
  groupPlainCopies,
  mayBeOfOtherPatients,
  showSeveralServers,
} from './versions';

export const AMBIGUOUS = -1;
const UNSORTED = -1;

/** Equal for links that lead to the same. */
export type Meaning = string | number | undefined;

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
  private readonly mixesServers: boolean;
  private readonly verdicts = new Map<number[], number>();

  constructor(
    private readonly summaries: Summaries,
    private readonly identities: LazyList<Identity>,
    private readonly resolutions: Resolutions,
  ) {
    this.setOfCopy = new Int32Array(summaries.length).fill(UNSORTED);
    const repeats = findRepeats(summaries.length, (copy) => identities.at(copy).key);
    const byFirstCopy = new Map([...repeats].map((repeat) => [at(repeat[1], 0), repeat]));
    const divisible = new Set<string>();
    this.mixesServers = [...repeats.values()].some(
      (copies) => !identities.at(at(copies, 0)).isGlobal && showSeveralServers(this.summariesOf(copies)),
    );
    for (let copy = 0; copy < summaries.length; copy++) {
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

  summariesOf(copies: number[]): SummaryRow[] {
    return copies.map((copy) => this.summaries.at(copy));
  }

  /** For each link of a copy, a value that is equal for links that lead to the same. */
  meaningsOf(copy: number): Meaning[] {
    return this.resolutionsOf(copy).map((resolution) => this.meaningOf(resolution));
  }

  /** Gives whether the identity's sets may have to be split further. */
  private addSets(key: string, copies: number[]): boolean {
    const summaries = this.summariesOf(copies);
    const identityAt = (place: number): Identity => this.identities.at(at(copies, place));
    const { isGlobal } = identityAt(0);
    if (!isGlobal || !areVersionsOfOne(summaries, identityAt)) {
      const groups = isGlobal
        ? groupBy(summaries.keys(), (place) => at(summaries, place).digest).values()
        : groupPlainCopies(summaries, this.mixesServers);
      for (const places of groups)
        this.addSet(
          key,
          places.map((place) => at(copies, place)),
        );
      return true;
    }
    this.addSet(key, copies);
    const isJoined = identityAt(0).ownKey !== undefined;
    if (isJoined || mayBeOfOtherPatients(summaries)) this.dividedByPatient.add(key);
    return this.dividedByPatient.has(key);
  }

  private addSet(key: string, copies: number[]): void {
    const set = this.firstOfSet.push(at(copies, 0));
    for (const copy of copies) this.setOfCopy[copy] = set;
    append(this.byIdentity, key, set);
    this.members.set(set, copies);
  }

  /** Copies are one resource only while its references resolve alike, and each split can force others. */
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
    if (this.dividedByPatient.has(key))
      return this.sharePatient(copies) ? [copies] : by((copy) => this.patientsOf(copy));
    const areOne =
      this.agreeOnLinks(copies) &&
      (this.sharePatient(copies) || areCorrections(this.summariesOf(copies), this.mixesServers));
    return areOne ? [copies] : by((copy) => [this.summaries.at(copy).digest, this.meaningsOf(copy)]);
  }

  private sharePatient(copies: number[]): boolean {
    const [first, ...others] = copies.map((copy) => this.patientsOf(copy)).filter(({ length }) => length > 0);
    return first?.some((patient) => others.every((list) => list.includes(patient))) ?? true;
  }

  /** Whether the same text leads to the same, in all the copies that have it. */
  private agreeOnLinks(copies: number[]): boolean {
    const known = new Map<string, Meaning>();
    return copies.every((copy) => {
      const { links } = this.summaries.at(copy);
      return this.meaningsOf(copy).every((meaning, link) => {
        const text = linkKey(at(links, link));
        if (!known.has(text)) known.set(text, meaning);
        return known.get(text) === meaning;
      });
    });
  }

  private resolutionsOf(copy: number): Resolution[] {
    return this.resolutions
      .of(this.summaries.at(copy))
      .map((found) => (typeof found === 'number' ? [found] : found));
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
      ? this.summaries.at(at(resolution, 0))
      : (resolution?.rest ?? resolution?.condition);
    return named ? named.type === 'Patient' : resolution !== undefined && !('mayBeName' in resolution);
  }
}
