// Which copies in the input are one resource, and where such copies contradict each other.
import { findRepeats, IntList, type LazyList } from '../../compact/compact';
import { findContradictions, type Difference } from '../../fhir/content';
import { printJson, type Json } from '../../fhir/json';
import { linkKey, rewriteLinks } from '../../fhir/links';
import { Definitions, walk } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { listFew, shorten, type Finding } from '../../fhir/wording';
import { append, at, getOrAdd, partition } from './collections';
import { isBoundToFile, type Identity } from './identity';
import type { Contradiction } from './plan';
import type { Resolution, Resolutions } from './resolve';
import { fileOf, findingOn, placeNameOf, placeOf, shortNameOf, type BodyPlace } from './summary';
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

/** The differing copies of a resource that nothing orders. The first is the one to write. */
export type UnorderedCopies = Array<{ summary: SummaryRow; meanings: Meaning[] }>;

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
    readonly identities: LazyList<Identity>,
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

  /** Whether the set's identity has no other copy. */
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
    return getOrAdd(this.verdicts, candidates, () =>
      candidates.every((copy) => this.setOfCopy[copy] === set) ? set : AMBIGUOUS,
    );
  }

  summariesOf(copies: number[]): SummaryRow[] {
    return copies.map((copy) => this.summaries.at(copy));
  }

  /**
   * The identities that a set may go by, the usual one first. Resources that share a key are told apart by where their
   * copies stand. An earlier job may have had only some of the copies, or have taken them for several resources.
   */
  candidateIdentities(set: number): string[] {
    const copies = this.copiesOf(set);
    const { key } = this.identities.at(at(copies, 0));
    if (this.isAlone(set)) return [key];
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
        ? partition(summaries.keys(), (place) => at(summaries, place).digest)
        : groupPlainCopies(summaries, this.mixesServers);
      for (const group of groups.map((places) => places.map((place) => at(copies, place))))
        this.addSet(key, group);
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
    const by = (signatureOf: (copy: number) => unknown): number[][] =>
      partition(copies, (copy) => JSON.stringify(signatureOf(copy)));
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
      return this.meaningsOf(copy).every(
        (meaning, link) => getOrAdd(known, linkKey(at(links, link)), () => meaning) === meaning,
      );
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
    if (!Array.isArray(resolution)) return resolution && `unresolved ${resolution.key}`;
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

/** The preview offers a choice for each of so many, and for the rest by file. */
const MAX_OFFERED = 20;
const MAX_DIFFERENCES = 3;
/** Stands in for where a link leads, so that two names of one resource are no difference. */
const LINK = '\0';

type Copy = UnorderedCopies[number];

/** Reads the copies that nothing orders, and warns of those that contradict the one to be written. */
export async function compareCopies(
  unordered: UnorderedCopies[],
  definitions: Definitions,
  readBody: (place: BodyPlace) => Promise<Resource>,
): Promise<{ contradictions?: Contradiction[]; findings: Finding[] }> {
  const read = async ({ summary, meanings }: Copy): Promise<Resource> => {
    const resource = await readBody(summary.body);
    const byLink = new Map(summary.links.map((link, index) => [linkKey(link), meanings[index]]));
    rewriteLinks(walk(definitions, resource), (link) => {
      const meaning = byLink.get(linkKey(link));
      return meaning === undefined ? undefined : LINK + meaning;
    });
    return resource;
  };
  // In the order of staging, or each copy could cost a read of its whole row.
  const byChunk = (a: Copy, b: Copy): number => a.summary.body.chunk - b.summary.body.chunk;
  const firstOf = new Map(
    unordered.flatMap((copies) => copies.slice(1).map((copy) => [copy, at(copies, 0)])),
  );
  const [kept, differences] = [new Map<Copy | undefined, Resource>(), new Map<Copy, Difference[]>()];
  for (const first of [...new Set(firstOf.values())].sort(byChunk)) kept.set(first, await read(first));
  for (const copy of [...firstOf.keys()].sort(byChunk)) {
    const found = findContradictions(kept.get(firstOf.get(copy)), await read(copy));
    differences.set(copy, [...found].slice(0, MAX_DIFFERENCES));
  }

  const [contradictions, findings]: [Contradiction[], Finding[]] = [[], []];
  for (const copies of unordered) {
    const first = at(copies, 0);
    const others = copies.filter((copy) => differences.get(copy)?.length);
    if (others.length === 0) continue;
    const valuesOf = (copy: Copy): string =>
      copy === first
        ? describeValues(differences.get(at(others, 0)), 0)
        : describeValues(differences.get(copy), 1);
    const dropped = listFew(others, (copy) => `${placeNameOf(copy.summary)} (${valuesOf(copy)})`);
    const detail = `Its copies contradict each other, and nothing shows which is newer. This one (${valuesOf(first)}) is kept over ${dropped}.`;
    findings.push(findingOn(first.summary, 'warning', detail));
    if (contradictions.length === MAX_OFFERED) continue;
    const offered = [first, ...others.slice(0, MAX_OFFERED)].map((copy) => ({
      place: placeOf(copy.summary),
      name: placeNameOf(copy.summary),
      file: fileOf(copy.summary) ?? '',
      values: valuesOf(copy),
    }));
    contradictions.push({ name: shortNameOf(first.summary), copies: offered });
  }
  return { contradictions: findings.length > 0 ? contradictions : undefined, findings };
}

function describeValues(differences: Difference[] = [], side: 0 | 1): string {
  const show = (value: Json): string =>
    typeof value === 'string' && value.startsWith(LINK)
      ? 'leads elsewhere'
      : `is ${shorten(printJson(value))}`;
  return differences.map(({ path, values }) => `${path} ${show(values[side])}`).join(', ');
}
