// By node, the copy that the target has been seen to hold. A second run of a large job has one for every node.
import { IntMap } from '../../compact/by-number';
import { IntList, Numbering } from '../../compact/lists';
import { TextList, TextSet } from '../../compact/texts';
import type { Scratch } from '../../compact/scratch';
import type { EarlierCopy } from './decide';

/** Nothing may be skipped for, written over or attached to an earlier copy that is in conflict. */
export type Earlier = EarlierCopy | { conflict: string };

/** A copy that Ferry wrote, and that nobody has touched. No matcher has anything to add to it. */
type UneditedCopy = Pick<
  EarlierCopy,
  'reference' | 'version' | 'written' | 'links' | 'madeBy' | 'isChangedAtSource'
>;

/** Unedited copies are packed, and cannot be altered. The others are objects, which matchers go on to alter. */
export class EarlierCopies {
  /** In the order in which they were found. */
  readonly others = new Map<number, Earlier>();
  private uneditedCount = 0;
  /** By node, one more than its entry in the lists below, or 0 once it has been deleted. */
  private readonly entries = new IntMap();
  private readonly references = new TextSet();
  /** By reference, how many nodes have it. */
  private readonly uses = new IntList();
  private readonly referenceNumbers = new IntList();
  private readonly recipeKeys = new Numbering<string | undefined>();
  /** Twice the number of its `madeBy`, and one more if the source has changed. */
  private readonly facts = new IntList();
  /** A line each for the digest of links, the version, and a Patient's time, which only the roster needs. */
  private readonly details: TextList;

  constructor(scratch?: Scratch) {
    this.details = new TextList(scratch);
  }

  get size(): number {
    return this.others.size + this.uneditedCount;
  }

  has(node: number): boolean {
    return this.others.has(node) || this.entryOf(node) >= 0;
  }

  get(node: number): Earlier | undefined {
    const entry = this.entryOf(node);
    if (entry < 0) return this.others.get(node);
    const [links = '', version = '', updated] = this.details.at(entry).split('\n');
    const facts = this.facts.at(entry);
    return Object.freeze({
      reference: this.references.at(this.referenceNumbers.at(entry)),
      version,
      written: updated ? { version, updated } : undefined,
      links,
      madeBy: this.recipeKeys.at(facts >> 1),
      isChangedAtSource: (facts & 1) === 1,
    });
  }

  /** Quicker than `get`, and reads no scratch file. */
  referenceOf(node: number): string | undefined {
    const entry = this.entryOf(node);
    if (entry >= 0) return this.references.at(this.referenceNumbers.at(entry));
    const other = this.others.get(node);
    return other && 'reference' in other ? other.reference : undefined;
  }

  set(node: number, earlier: Earlier): void {
    this.deleteUnedited(node);
    this.others.set(node, earlier);
  }

  setUnedited(node: number, copy: UneditedCopy): void {
    const { reference, version, written, links, madeBy, isChangedAtSource } = copy;
    const time = reference.startsWith('Patient/') ? `\n${written?.updated ?? ''}` : '';
    this.delete(node);
    const number = this.references.add(reference);
    if (number === this.uses.length) this.uses.push(1);
    else this.uses.set(number, this.uses.at(number) + 1);
    this.referenceNumbers.push(number);
    this.facts.push(2 * this.recipeKeys.add(madeBy) + Number(!!isChangedAtSource));
    this.entries.set(node, this.details.push(`${links}\n${version}${time}`) + 1);
    this.uneditedCount++;
  }

  delete(node: number): void {
    this.deleteUnedited(node);
    this.others.delete(node);
  }

  hasUneditedAt(reference: string): boolean {
    const number = this.references.find(reference);
    return number !== undefined && this.uses.at(number) > 0;
  }

  /** The unedited ones come last, in the order of their nodes. */
  *keys(): Generator<number> {
    yield* this.others.keys();
    for (const [node, entry] of this.entries) if (entry > 0) yield node;
  }

  private entryOf(node: number): number {
    return (this.entries.get(node) ?? 0) - 1;
  }

  private deleteUnedited(node: number): void {
    const entry = this.entryOf(node);
    if (entry < 0) return;
    const number = this.referenceNumbers.at(entry);
    this.uses.set(number, this.uses.at(number) - 1);
    this.entries.set(node, 0);
    this.uneditedCount--;
  }
}
