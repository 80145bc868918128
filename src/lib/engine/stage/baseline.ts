// The members of a recipe's record in memory, as a later run starts from them: about 60 bytes each, by their places.
import { NeedsFullComparison } from '../../client/history';
import { IntList, Numbering } from '../../compact/lists';
import { TextSet } from '../../compact/texts';
import type { Run } from '../run/run';
import { RECORD } from '../sources/source';
import { readMembers, type Member, type SelectionRecord, type Inclusion } from '../store/selections';

/** The fields that many members have in common, which are stored once. */
export interface MemberKind {
  inclusion: Inclusion;
  type?: string;
  lines: number[];
}

const held = new WeakMap<Run, Baseline>();

/** An empty baseline serves a run that has found no change and whose record names the departed copies. */
export class Baseline {
  /** The members' keys. A key's number is its member's place. */
  readonly keys = new TextSet();
  /** What the members refer to that is not copied by this recipe. */
  readonly outside = new TextSet();
  private readonly kinds = new Numbering<MemberKind>(
    (kind) => `${kind.inclusion} ${kind.type} ${kind.lines.join()}`,
  );
  private readonly kindNumbers = new IntList();
  private readonly linkEnds = new IntList();
  /** A member's place, or the complement of a number in `outside`. */
  private readonly links = new IntList();

  static async load({ store, signal }: Run, record: SelectionRecord): Promise<Baseline> {
    const baseline = new Baseline();
    for await (const page of readMembers(store, record)) {
      signal.throwIfAborted();
      for (const member of page) baseline.add(member);
    }
    return baseline;
  }

  /** Takes the baseline that collecting has left for the same run's planning. A second call gives nothing. */
  static takeFrom(run: Run): Baseline | undefined {
    const baseline = held.get(run);
    held.delete(run);
    return baseline;
  }

  leaveFor(run: Run): void {
    held.set(run, this);
  }

  get size(): number {
    return this.keys.size;
  }

  kindAt(place: number): MemberKind {
    return this.kinds.at(this.kindNumbers.at(place));
  }

  /** Visits each link of a member, encoded as in `links`. */
  forEachLink(place: number, visit: (link: number) => void): void {
    const end = this.linkEnds.at(place);
    for (let at = place === 0 ? 0 : this.linkEnds.at(place - 1); at < end; at++) visit(this.links.at(at));
  }

  find(key: string): MemberKind | undefined {
    const place = this.keys.find(key);
    return place === undefined ? undefined : this.kindAt(place);
  }

  /** The keys of what a member refers to. */
  linksOf(key: string): string[] {
    const [place, keys]: [number | undefined, string[]] = [this.keys.find(key), []];
    if (place !== undefined)
      this.forEachLink(place, (link) => keys.push(link < 0 ? this.outside.at(~link) : this.keys.at(link)));
    return keys;
  }

  linesOf(key: string): number[] {
    return this.find(key)?.lines ?? [];
  }

  hasRecord(key: string): boolean {
    return this.linesOf(key).includes(RECORD);
  }

  /** By place, 1 if a member refers to that one. */
  findReferred(): Uint8Array {
    const referred = new Uint8Array(this.size);
    for (const link of this.links.toInt32Array()) if (link >= 0) referred[link] = 1;
    return referred;
  }

  private add([key, inclusion, type, links = [], lines = []]: Member): void {
    const place = this.size;
    if (this.keys.add(key) !== place) throw new NeedsFullComparison('The last run listed a resource twice.');
    const before = place > 0 ? this.kindAt(place - 1) : undefined;
    const kind = { inclusion, type, lines };
    this.kindNumbers.push(this.kinds.add(before && isSameKind(before, kind) ? before : kind));
    if (inclusion === 'attached') this.outside.add(key);
    for (const link of links) this.links.push(typeof link === 'string' ? ~this.outside.add(link) : link);
    this.linkEnds.push(this.links.length);
  }
}

export function isSameKind(a: MemberKind, b: MemberKind): boolean {
  const hasSameLines = a.lines.length === b.lines.length && a.lines.every((line) => b.lines.includes(line));
  return a.inclusion === b.inclusion && a.type === b.type && hasSameLines;
}
