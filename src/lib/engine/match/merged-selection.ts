// The selection of a run that has read only what changed. Wherever a full comparison might decide otherwise, this asks for one.
import { NeedsFullComparison } from '../../client/history';
import { IntList } from '../../compact/lists';
import { at } from '../plan/collections';
import type { Plan } from '../plan/plan';
import { followsLinks, dependsOnOtherResources } from '../sources/server/narrowing';
import type { Query } from '../sources/query';
import { RECORD } from '../sources/source';
import { isSameKind, type Baseline, type MemberKind } from '../stage/baseline';
import { memberKeyOf, type Member, type SelectionDelta, type TypeCount } from '../store/selections';
import { TypeCounts } from './members';

/** A member whose links all go by their keys. */
interface Entry extends MemberKind {
  key: string;
  links: string[];
}

interface ChangesRead {
  /** The job's nodes, in their order, and then what it attaches to. */
  read: Entry[];
  /** The keys of the patients whose records the run has found to be wanted, read or not. */
  patients: Set<string>;
  delta: SelectionDelta;
  query: Query;
  fetchesMissing: boolean;
  /** The record lacks withdrawn patients' resources, which may be all that leads to a member. */
  keepsOut: boolean;
}

function needFullComparison(what: string): never {
  throw new NeedsFullComparison(`${what}, and only a full listing shows what follows from that.`);
}

/** The place of what is neither an earlier member nor read. */
const NONE = -1;

/** The earlier members with a run's findings. Each goes by its place in the baseline, and what is new comes after those. */
export class MergedSelection {
  /** The keys of the earlier members that are no longer selected. */
  readonly left: string[] = [];
  /** By key, the places of what is new. */
  readonly joined = new Map<string, number>();
  /** By place, 1 for all that is selected now. */
  private readonly selected: Uint8Array;
  /** By place, 1 if it was read or has changed, so that the baseline no longer speaks for it. */
  private readonly renewed: Uint8Array;
  private readonly changed: Set<string>;
  private readonly fetched: Set<string>;
  /** By place. */
  private readonly read = new Map<number, Entry>();
  /** By their numbers in the baseline's `outside`. */
  private readonly outsidePlaces: Int32Array;

  constructor(
    readonly baseline: Baseline,
    private readonly changes: ChangesRead,
  ) {
    const { read, delta, query, keepsOut } = changes;
    [this.changed, this.fetched] = [new Set(delta.changed.map(memberKeyOf)), new Set(delta.fetched)];
    for (const entry of read) {
      if (this.placeOf(entry.key) === NONE) this.joined.set(entry.key, baseline.size + this.joined.size);
      this.read.set(this.placeOf(entry.key), this.withEarlierLines(entry));
    }
    [this.selected, this.renewed] = [new Uint8Array(this.places), new Uint8Array(this.places)];
    for (const place of [...this.read.keys(), ...[...this.changed].map((key) => this.placeOf(key))])
      if (place !== NONE) this.renewed[place] = 1;
    this.outsidePlaces = Int32Array.from(baseline.outside, (key) => this.placeOf(key));

    const bringsAlong = dependsOnOtherResources(query);
    const referred = keepsOut ? baseline.findReferred() : [];
    const wasPulledIn = (place: number): boolean =>
      keepsOut && place < baseline.size && baseline.kindAt(place).inclusion === 'pulled-in';
    const isOfWithdrawn = (place: number): boolean => wasPulledIn(place) && !referred[place];
    // Where no line brings anything along, what is chosen without matching is an attachment's Binary.
    this.select(
      ({ inclusion, lines }, place) =>
        (inclusion === 'chosen' && (bringsAlong || lines.length > 0)) || isOfWithdrawn(place),
    );
    // What came along with a withdrawn record is chosen, and so cannot be told from the rest.
    const mayHoldTheirs = keepsOut && (bringsAlong || this.selected.some((_, place) => isOfWithdrawn(place)));
    const hasLostPulledIn = keepsOut && this.selected.some((isIn, place) => !isIn && wasPulledIn(place));
    if (hasLostPulledIn || (mayHoldTheirs && this.mayAlterWithdrawn()))
      needFullComparison("A withdrawn patient's record may be all that leads to some of the selection");
    for (let place = 0; place < baseline.size; place++)
      if (!this.selected[place]) this.left.push(baseline.keys.at(place));

    for (const { key, inclusion } of read) {
      if (this.find(key) === undefined)
        needFullComparison('Nothing seems to lead to a changed resource any more');
      const wasOutside = baseline.outside.has(key) && inclusion !== 'attached';
      if (wasOutside) needFullComparison('Something that was only referred to has joined the selection');
    }
    if (bringsAlong) this.checkWhatIsBrought();
  }

  get places(): number {
    return this.baseline.size + this.joined.size;
  }

  /** The place of what is selected now. */
  find(key: string): number | undefined {
    const place = this.placeOf(key);
    return this.selected[place] ? place : undefined;
  }

  /** Whether the earlier list still says all, as after edits that move no link. */
  get isAsBefore(): boolean {
    const { baseline, left, joined, read } = this;
    const isAlike = ([place, entry]: [number, Entry]): boolean =>
      isSameKind(entry, baseline.kindAt(place)) && isSameSet(entry.links, baseline.linksOf(entry.key));
    return left.length + joined.size === 0 && [...read].every(isAlike);
  }

  /** How many more members match a line than did before. */
  growthOf(line: number): number {
    const count = (kinds: MemberKind[]): number => kinds.filter(({ lines }) => lines.includes(line)).length;
    return count([...this.read.values()]) - count(this.replaced());
  }

  /** What becomes of the earlier counts: for all members, and for those that the run has not read. */
  count(before: TypeCount[]): { all: TypeCount[]; unread: TypeCount[] } {
    const counts = new TypeCounts(before);
    for (const { type, inclusion } of this.replaced()) counts.add(type, inclusion, -1);
    const unread = counts.list();
    for (const { type, inclusion } of this.read.values()) counts.add(type, inclusion);
    return { all: counts.list(), unread };
  }

  *members(): Generator<Member> {
    const { baseline, selected } = this;
    let count = 0;
    const numbers = Int32Array.from(selected, (isIn) => (isIn ? count++ : NONE));
    const linkTo = (key: string): number | string => numbers[this.find(key) ?? NONE] ?? key;
    for (let place = 0; place < selected.length; place++) {
      if (!selected[place]) continue;
      const entry = this.renewed[place] ? this.read.get(place) : undefined;
      const { inclusion, type, lines } = entry ?? baseline.kindAt(place);
      const links = entry?.links.map(linkTo) ?? [];
      if (!entry)
        baseline.forEachLink(place, (link) =>
          links.push(link < 0 ? linkTo(baseline.outside.at(~link)) : at(numbers, link)),
        );
      yield [entry?.key ?? baseline.keys.at(place), inclusion, type, links, lines];
    }
  }

  /** What is unread counts as skipped only while all that it refers to stays where it is. */
  checkPlan(plan: Plan): void {
    const moved = new Set<number>();
    for (const { items } of plan.typeIndex())
      for (const [node, action] of items)
        if (action !== 'skip' && action !== 'update')
          moved.add(this.placeOf(at(this.changes.read, node).key));
    let isReferred = false;
    const note = (to: number): void => void (isReferred ||= moved.has(to));
    // Nothing unread leads to what is new.
    if ([...moved].some((place) => place < this.baseline.size))
      for (let place = 0; place < this.baseline.size; place++)
        if (this.selected[place] && !this.renewed[place]) this.forEachLink(place, note);
    if (isReferred)
      needFullComparison(
        'Something that unchanged resources refer to is in conflict, held back or gone from the target',
      );
    if (plan.preview.otherPatients || plan.preview.keptOut)
      needFullComparison('The changes lead to patients who are left out');
  }

  /** The record does not hold what is kept out, so what seems new and names no patient may be a part of that. */
  checkNewParts(mayBePart: (type: string) => boolean): void {
    const isPatient = (key: string): boolean => this.kindOf(key)?.type === 'Patient';
    for (const { key, type, links } of this.changes.read)
      if (type && mayBePart(type) && !this.baseline.keys.has(key) && !links.some(isPatient))
        needFullComparison("Something that names no patient may be a withdrawn one's");
  }

  private placeOf(key: string): number {
    return this.baseline.keys.find(key) ?? this.joined.get(key) ?? NONE;
  }

  /** Nothing for what has changed and was not read again. */
  private kindAt(place: number): MemberKind | undefined {
    return this.renewed[place] ? this.read.get(place) : this.baseline.kindAt(place);
  }

  /** Of what is selected now. */
  private kindOf(key: string): MemberKind | undefined {
    const place = this.find(key);
    return place === undefined ? undefined : this.kindAt(place);
  }

  /** Gives `visit` the places that its links lead to. */
  private forEachLink(place: number, visit: (to: number) => void): void {
    if (this.renewed[place]) for (const key of this.read.get(place)?.links ?? []) visit(this.placeOf(key));
    else this.baseline.forEachLink(place, (link) => visit(link < 0 ? at(this.outsidePlaces, ~link) : link));
  }

  /** Selects the roots, and all that they lead to. */
  private select(isRoot: (kind: MemberKind, place: number) => boolean): void {
    const [{ selected, renewed }, due] = [this, new IntList()];
    const add = (place: number): void => {
      selected[place] = 1;
      due.push(place);
    };
    for (let place = 0; place < selected.length; place++) {
      const kind = this.kindAt(place);
      if (kind && isRoot(kind, place)) add(place);
    }
    for (let next = 0; next < due.length; next++) {
      const place = due.at(next);
      this.forEachLink(place, (to) => {
        if (to === NONE || selected[to]) return;
        if (this.kindAt(to)) add(to);
        else if (!renewed[place]) needFullComparison('Something that has left is still referred to');
      });
    }
  }

  /** What the baseline has for the members that were read or have left. */
  private replaced(): MemberKind[] {
    const keys = [...this.left, ...[...this.read.values()].map(({ key }) => key)];
    return keys.flatMap((key) => this.baseline.find(key) ?? []);
  }

  /** Whether a withdrawn record may have changed or left: the record holds neither it nor what leads on from it. */
  private mayAlterWithdrawn(): boolean {
    const { baseline, changes, joined, changed } = this;
    const bearsOnIt = (key: string): boolean =>
      baseline.keys.has(key)
        ? baseline.linksOf(key).some((link) => baseline.outside.has(link))
        : !joined.has(key);
    return changes.delta.listsPatients || [...changed].some(bearsOnIt);
  }

  /** A resource that has not changed matches what it did, asked again or not. */
  private withEarlierLines(entry: Entry): Entry {
    if (this.changed.has(entry.key)) return entry;
    const lines = [...new Set([...this.baseline.linesOf(entry.key), ...entry.lines])];
    return { ...entry, lines };
  }

  /** The record does not say for whose sake an include or a part of a patient's record is there. */
  private checkWhatIsBrought(): void {
    const { baseline, selected, changes, fetched } = this;
    const { delta, patients, query, fetchesMissing } = changes;
    const readOf = (key: string): Entry | undefined => this.read.get(this.placeOf(key));
    const hasLeft = (place: number): boolean =>
      baseline.kindAt(place).lines.includes(RECORD) && !patients.has(baseline.keys.at(place));
    if (
      delta.listsPatients &&
      selected.some((isIn, place) => isIn && place < baseline.size && hasLeft(place))
    )
      needFullComparison('A patient has left the selection');

    /** What may have been brought by a link that is gone, with the types of those who had it. */
    const unlinked: Array<[key: string, referrer: string | undefined]> = [];
    for (const key of this.changed) {
      const [{ inclusion, type } = {}, now, before] = [
        baseline.find(key),
        readOf(key),
        baseline.linksOf(key),
      ];
      if (inclusion !== 'chosen') continue;
      if (now && baseline.linesOf(key).some((line) => !now.lines.includes(line)))
        needFullComparison('A resource no longer matches its line');
      const isAlike = now && isSameSet(before, now.links);
      if (now && fetched.has(key) && (!isAlike || before.some((link) => baseline.linesOf(link).length > 0)))
        needFullComparison('A resource that came along with others has changed its links');
      for (const link of before) if (!now?.links.includes(link)) unlinked.push([link, type]);
    }
    const isInDoubt = (key: string): boolean =>
      this.kindOf(key)?.inclusion === 'chosen' &&
      this.kindOf(key)?.lines.length === 0 &&
      (!readOf(key) || fetched.has(key));
    const doubted = unlinked.filter(
      ([key]) => isInDoubt(key) && (followsLinks(query) || this.kindOf(key)?.type === 'Binary'),
    );
    const places = new Set(doubted.map(([key]) => this.placeOf(key)));
    // What a like resource still refers to stays in any case, if only as pulled in.
    const held = new Set<string>();
    for (let place = 0; places.size > 0 && fetchesMissing && place < selected.length; place++) {
      const { inclusion, type } = (selected[place] && !places.has(place) && this.kindAt(place)) || {};
      if (inclusion === 'chosen')
        this.forEachLink(place, (to) => places.has(to) && held.add(`${to} ${type}`));
    }
    if (doubted.some(([key, type]) => !held.has(`${this.placeOf(key)} ${type}`)))
      needFullComparison('A link to something that came along is gone');
  }
}

function isSameSet(a: string[], b: string[]): boolean {
  const all = new Set([...a, ...b]);
  return all.size === new Set(a).size && all.size === new Set(b).size;
}
