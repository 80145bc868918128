import { IntList } from './int-list';

const FIRST_PAGE_BYTES = 1 << 10;
const LARGEST_PAGE_BYTES = 1 << 20;

/** A decoder takes longer to start than a short text takes to copy. */
const LONGEST_COPIED = 1000;

const decoder = new TextDecoder();

/** A growing list of texts, at a byte to a character and eight more each. */
export class TextList {
  private readonly pages: Uint8Array[] = [];
  private page = new Uint8Array();
  private used = 0;
  private readonly pageOf = new IntList();
  private readonly endOf = new IntList();
  /** What is not ASCII stays a string, since UTF-8 would turn all lone surrogates into one character. */
  private readonly others = new Map<number, string>();

  get length(): number {
    return this.endOf.length;
  }

  /** Gives the text's index. */
  push(text: string): number {
    const { length } = text;
    if (this.pages.length === 0 || this.used + length > this.page.length) this.addPage(length);
    const { page, used } = this;
    let bits = 0;
    for (let offset = 0; offset < length; offset++) bits |= page[used + offset] = text.charCodeAt(offset);
    if (bits < 0x80) this.used += length;
    else this.others.set(this.length, text);
    this.pageOf.push(this.pages.length - 1);
    return this.endOf.push(this.used);
  }

  at(index: number): string {
    const [page, start, end] = this.placeOf(index);
    if (start === end) return this.others.get(index) ?? '';
    const bytes = page.subarray(start, end);
    return bytes.length > LONGEST_COPIED
      ? decoder.decode(bytes)
      : (Reflect.apply(String.fromCharCode, undefined, bytes) as string);
  }

  /** Quicker than comparing with `at`. */
  holds(index: number, text: string): boolean {
    const [page, start, end] = this.placeOf(index);
    if (start === end) return text === (this.others.get(index) ?? '');
    if (end - start !== text.length) return false;
    for (let offset = 0; offset < text.length; offset++)
      if (page[start + offset] !== text.charCodeAt(offset)) return false;
    return true;
  }

  private placeOf(index: number): [page: Uint8Array, start: number, end: number] {
    const page = this.pageOf.at(index);
    const isFirst = index === 0 || this.pageOf.at(index - 1) !== page;
    return [this.pages[page] as Uint8Array, isFirst ? 0 : this.endOf.at(index - 1), this.endOf.at(index)];
  }

  private addPage(least: number): void {
    const usual = Math.min(Math.max(this.page.length * 2, FIRST_PAGE_BYTES), LARGEST_PAGE_BYTES);
    this.page = new Uint8Array(Math.max(usual, least));
    this.pages.push(this.page);
    this.used = 0;
  }
}
