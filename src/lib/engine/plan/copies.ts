// Which copies in the input are one resource. Here a copy is one entry of the input, and not a copy on the target.
import { IntList } from '../../compact/lists';
import { findRepeats } from '../../compact/texts';
import { linkKey } from '../../fhir/links';
import { append, at, getOrAdd, partition } from './collections';
import { isBoundToFile, type Identities } from './identity';
import { isFound, type Resolution, type Resolutions } from './resolve';
import { placeOf, type ResourceSummary } from './summary';
import type { Summaries, SummaryRow } from './summary-table';
import {
  areCorrections,
  areVersionsOfOne,
  byContent,
  groupPlainCopies,
  mayBeOfOtherPatients,
  showSeveralServers,
} from './versions';

export const AMBIGUOUS = -1;
const UNSORTED = -1;

/** Where a link leads, as a value that is equal for links to the same thing. */
export type Meaning = string | number | undefined;

/** Sorts copies into sets, each of which is one resource. Most copies are alone in theirs, and cost no object. */
export class CopySets {
  /** The sets of each identity that has several copies. */
  readonly byIdentity = new Map<string, number[]>();
  readonly firstOfSet = new IntList();
  /** The copies of the sets in `byIdentity`. */
  private readonly members = new Map<number, number[]>();
  /** Identities whose copies may differ in anything but their patient. */
  private readonly dividedByPatient = new Set<string>();
  /** Identities whose sets may have to be split further, by where their references lead. */
  private readonly divisible = new Set<string>();
  private readonly setOfCopy = new IntList();
  /** The input has plain ids of several servers, so that version numbers of different files say nothing. */
  private readonly mixesServers: boolean;
  private readonly setOfCandidates = new Map<number[], number>();

  constructor(
    private readonly summaries: Summaries,
    private readonly identities: Identities,
    private readonly resolutions: Resolutions,
  ) {
    const repeats = findRepeats(summaries.length, (copy) => identities.at(copy).key);
    const byFirstCopy = new Map([...repeats].map((repeat) => [at(repeat[1], 0), repeat]));
    this.mixesServers = [...repeats.values()].some(
      (copies) => !identities.at(at(copies, 0)).isGlobal && showSeveralServers(this.summariesOf(copies)),
    );
    for (let copy = 0; copy < summaries.length; copy++) {
      const repeat = byFirstCopy.get(copy);
      if (repeat) this.addSets(...repeat);
      if (this.setOfCopy.length === copy) this.setOfCopy.push(this.firstOfSet.push(copy));
      else if (this.setOfCopy.at(copy) === UNSORTED) this.setOfCopy.set(copy, this.firstOfSet.push(copy));
    }
    this.splitByReferences();
  }

  summariesIn(set: number): SummaryRow[] {
    return this.summariesOf(this.members.get(set) ?? [this.firstOfSet.at(set)]);
  }

  /** Whether the set's identity has no other copy. */
  isAlone(set: number): boolean {
    return !this.members.has(set);
  }

  /** The one set that a copy or all the candidates belong to, or AMBIGUOUS. */
  setOf(found: number | number[]): number {
    if (typeof found === 'number') return this.setOfCopy.at(found);
    const set = this.setOf(at(found, 0));
    const judge = (): number => (found.every((copy) => this.setOfCopy.at(copy) === set) ? set : AMBIGUOUS);
    return getOrAdd(this.setOfCandidates, found, judge);
  }

  private summariesOf(copies: number[]): SummaryRow[] {
    return copies.map((copy) => this.summaries.at(copy));
  }

  /**
   * The identities that a set may go by, the usual one first. Resources that share a key are told apart by where their
   * copies stand. An earlier job may have had only some of the copies, or have taken them for several resources.
   */
  candidateIdentities(set: number): string[] {
    const [{ key }, copies] = [this.identities.at(this.firstOfSet.at(set)), this.members.get(set)];
    if (!copies) return [key];
    const byPlace = copies.map((copy) => `${key} ${placeOf(this.summaries.at(copy))}`).sort();
    if (this.byIdentity.get(key)?.length !== 1) return byPlace;
    const unjoined = copies.flatMap((copy) => {
      const [, global, plain = ''] =
        /^(?:global (.*)|plain (.*) \w+)$/s.exec(this.identities.at(copy).ownKey ?? '') ?? [];
      return global ?? (isBoundToFile(plain) ? plain : []);
    });
    return [key, ...unjoined.sort(), ...byPlace];
  }

  /** For each link of a copy, what it leads to. */
  meaningsOf(summary: SummaryRow): Meaning[] {
    return this.resolutions.of(summary).map((resolution) => this.meaningOf(resolution));
  }

  private addSets(key: string, copies: number[]): void {
    const numbers = new Map<ResourceSummary, number>(copies.map((copy) => [this.summaries.at(copy), copy]));
    const copyOf = (summary: ResourceSummary): number => numbers.get(summary) as number;
    const [summaries, { isGlobal, ownKey }] = [[...numbers.keys()], this.identities.at(at(copies, 0))];
    if (isGlobal && areVersionsOfOne(summaries, (summary) => this.identities.at(copyOf(summary)).ownKey)) {
      this.addSet(key, copies);
      if (ownKey === undefined && !mayBeOfOtherPatients(summaries)) return;
      this.dividedByPatient.add(key);
    } else
      for (const group of isGlobal ? byContent(summaries) : groupPlainCopies(summaries, this.mixesServers))
        this.addSet(key, group.map(copyOf));
    this.divisible.add(key);
  }

  private addSet(key: string, copies: number[]): void {
    const set = this.firstOfSet.push(at(copies, 0));
    for (const copy of copies) {
      while (this.setOfCopy.length <= copy) this.setOfCopy.push(UNSORTED);
      this.setOfCopy.set(copy, set);
    }
    append(this.byIdentity, key, set);
    this.members.set(set, copies);
  }

  /** Copies are one resource only while its references resolve alike, and each split can force others. */
  private splitByReferences(): void {
    const referrers = new Map<string, string[]>();
    for (const key of this.divisible) {
      const summaries = (this.byIdentity.get(key) ?? []).flatMap((set) => this.summariesIn(set));
      const named = [...new Set(summaries.flatMap((one) => this.resolutions.of(one).filter(isFound)))];
      for (const other of new Set(named.flat().map((copy) => this.identities.at(copy).key)))
        append(referrers, other, key);
    }
    const pending = this.divisible;
    for (const key of pending) {
      pending.delete(key);
      const sets = this.byIdentity.get(key) ?? [];
      const parts = sets.map((set) => this.partsOf(key, this.members.get(set) ?? []));
      if (parts.every(({ length }) => length === 1)) continue;
      parts.forEach(([first = [], ...others], index) => {
        this.members.set(at(sets, index), first);
        for (const copies of others) this.addSet(key, copies);
      });
      this.setOfCandidates.clear();
      for (const referrer of referrers.get(key) ?? []) pending.add(referrer);
    }
  }

  private partsOf(key: string, copies: number[]): number[][] {
    const summaries = this.summariesOf(copies);
    const by = (signatureOf: (summary: SummaryRow) => unknown): number[][] =>
      partition(copies, (copy) => JSON.stringify(signatureOf(this.summaries.at(copy))));
    const patients = summaries.map((one) => this.patientsOf(one));
    const [first, ...others] = patients.filter(({ length }) => length > 0);
    const sharePatient = first?.some((patient) => others.every((list) => list.includes(patient))) ?? true;
    if (this.dividedByPatient.has(key)) return sharePatient ? [copies] : by((one) => this.patientsOf(one));
    const areOne =
      this.agreeOnLinks(summaries) && (sharePatient || areCorrections(summaries, this.mixesServers));
    return areOne ? [copies] : by((one) => [one.digest, this.meaningsOf(one)]);
  }

  /** Whether the same text leads to the same, in all the copies that have it. */
  private agreeOnLinks(summaries: SummaryRow[]): boolean {
    const known = new Map<string, Meaning>();
    for (const summary of summaries)
      for (const [link, meaning] of this.meaningsOf(summary).entries())
        if (getOrAdd(known, linkKey(at(summary.links, link)), () => meaning) !== meaning) return false;
    return true;
  }

  private patientsOf(summary: SummaryRow): Meaning[] {
    const toPatients = this.resolutions.of(summary).filter((found) => {
      if (isFound(found))
        return this.summaries.at(typeof found === 'number' ? found : at(found, 0)).type === 'Patient';
      const named = found?.rest ?? found?.condition;
      return named ? named.type === 'Patient' : found && !('mayBeName' in found);
    });
    return [...new Set(toPatients.map((found) => this.meaningOf(found)))].sort();
  }

  private meaningOf(found: Resolution): Meaning {
    if (!isFound(found)) return found && `unresolved ${found.key}`;
    const set = this.setOf(found);
    return set === AMBIGUOUS ? `any of ${found}` : set;
  }
}
