import { hashOf, HashIndex } from './hash-index';
import { TextList } from './text-list';

/** A set of texts that numbers them from 0 as they come. */
export class TextSet {
  private readonly texts = new TextList();
  private readonly index = new HashIndex();

  get size(): number {
    return this.texts.length;
  }

  /** Gives the text's number, whether it is new or not. */
  add(text: string): number {
    const hash = hashOf(text);
    const known = this.find(text, hash);
    if (known !== undefined) return known;
    this.index.add(hash);
    return this.texts.push(text);
  }

  has(text: string): boolean {
    return this.find(text) !== undefined;
  }

  find(text: string, hash = hashOf(text)): number | undefined {
    return this.index.findLast(hash, (number) => this.texts.holds(number, text));
  }

  at(number: number): string {
    return this.texts.at(number);
  }

  isSubsetOf(other: TextSet): boolean {
    for (const text of this) if (!other.has(text)) return false;
    return true;
  }

  *[Symbol.iterator](): Generator<string> {
    for (let number = 0; number < this.size; number++) yield this.at(number);
  }
}
