import { IntList } from './lists';
import { HashIndex, hashOf } from './texts';

/**
 * Numbers keyed digests in hexadecimal from 0 as they come, at 20 bytes each. The set keeps 96 bits of each, and the chance
 * that two among a hundred million share those is below one in a trillion.
 */
export class DigestSet {
  private readonly index = new HashIndex();
  private readonly words = new IntList();

  get size(): number {
    return this.words.length / 2;
  }

  /** Gives the digest's number, whether it is new or not. */
  add(digest: string): number {
    const hash = hashOf(digest);
    const known = this.find(digest, hash);
    if (known !== undefined) return known;
    this.words.push(wordOf(digest, 0));
    this.words.push(wordOf(digest, 1));
    return this.index.add(hash);
  }

  /** Adds the digest, and gives whether it is new. */
  isNew(digest: string): boolean {
    const { size } = this;
    return this.add(digest) === size;
  }

  find(digest: string, hash = hashOf(digest)): number | undefined {
    const { words } = this;
    return this.index.findLast(
      hash,
      (number) =>
        words.at(2 * number) === wordOf(digest, 0) && words.at(2 * number + 1) === wordOf(digest, 1),
    );
  }
}

/** 32 bits of a digest, counted from its end. */
function wordOf(digest: string, word: number): number {
  const end = digest.length - 8 * word;
  return parseInt(digest.substring(end - 8, end), 16) | 0;
}
