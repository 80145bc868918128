import { IntList } from './int-list';

const NONE = -1;

/** FNV-1a, with a last mix so that the low bits depend on all the others. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Finds entries by the hash of a text that it does not keep. Different texts share hashes, so callers must check. */
export class HashIndex {
  private buckets = new Int32Array(16).fill(NONE);
  private readonly hashes = new IntList();
  /** The entry that was in the same bucket before. */
  private readonly earlier = new IntList();

  /** Gives the entry's number. They count up from 0. */
  add(hash: number): number {
    if (this.hashes.length === this.buckets.length) this.grow();
    const entry = this.hashes.push(hash);
    this.earlier.push(NONE);
    this.link(entry);
    return entry;
  }

  /** The latest entry with this hash that `passes`. */
  findLast(hash: number, passes: (entry: number) => boolean): number | undefined {
    let entry = this.buckets[hash & (this.buckets.length - 1)] as number;
    for (; entry !== NONE; entry = this.earlier.at(entry))
      if (this.hashes.at(entry) === hash && passes(entry)) return entry;
    return undefined;
  }

  /** Oldest first. */
  entriesWith(hash: number): number[] {
    const entries: number[] = [];
    this.findLast(hash, (entry) => entries.push(entry) < 0);
    return entries.reverse();
  }

  private link(entry: number): void {
    const bucket = this.hashes.at(entry) & (this.buckets.length - 1);
    this.earlier.set(entry, this.buckets[bucket] as number);
    this.buckets[bucket] = entry;
  }

  private grow(): void {
    this.buckets = new Int32Array(this.buckets.length * 2).fill(NONE);
    for (let entry = 0; entry < this.hashes.length; entry++) this.link(entry);
  }
}
