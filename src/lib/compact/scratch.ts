// Keeps the latest full pages of a run's texts in memory, and the others in a file.
// The file is only a cache of what the store holds, so nothing is lost with it.
export const PAGE_BYTES = 1 << 13;

/** Pages by number, each written once. They may name patients, so a host encrypts them under a key that it never stores. */
export interface ScratchFile {
  write(place: number, page: Uint8Array): void;
  /** Throws unless it gets back what was written. */
  read(place: number, into: Uint8Array): void;
  /** Deletes the file. */
  close(): Promise<void>;
}

/** What a host's cipher adds to a page. */
export const TAG_BYTES = 16;

/** A file has a key of its own and no place is written twice, so the place can be the nonce. */
export function nonceOf(place: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(place, 0, 0).buffer);
}

/** A host's place for scratch files. */
export interface ScratchSpace {
  /** How much text stays in memory. A run that has less opens no file. */
  cachedBytes: number;
  open(): Promise<ScratchFile>;
}

export interface Page {
  /** Absent while the page is only in the file. */
  bytes: Uint8Array | undefined;
  place: number | undefined;
}

/** The cache of pages. Where there is no file, or no room in it, all pages stay in memory. */
export class Scratch {
  /** The full pages in memory. The one that came first leaves first, so that using a page costs nothing. */
  private readonly cached = new Queue<Page>();
  private opening?: Promise<unknown>;
  private file?: ScratchFile;
  private written = 0;
  private isWritable: boolean;

  constructor(private readonly space?: ScratchSpace) {
    this.isWritable = space !== undefined;
  }

  /** Takes a page that will not change again. Gives the memory for the next. */
  add(page: Page): Uint8Array {
    if (!this.isWritable) return new Uint8Array(PAGE_BYTES);
    const free = this.makeRoom();
    this.cached.push(page);
    return free;
  }

  /** Reads a page back. Its bytes are valid until the next call of any method. */
  load(page: Page): Uint8Array {
    if (!this.file || page.place === undefined) throw new Error('The scratch file is closed.');
    const bytes = this.makeRoom();
    this.file.read(page.place, bytes);
    this.cached.push(page);
    return (page.bytes = bytes);
  }

  /** Never rejects: a file that stays behind cannot be read, since its key is gone. */
  async close(): Promise<void> {
    this.isWritable = false;
    await this.opening;
    const { file } = this;
    this.file = undefined;
    this.cached.clear();
    await file?.close().catch(() => undefined);
  }

  private makeRoom(): Uint8Array {
    const { space, cached } = this;
    let free: Uint8Array | undefined;
    while (space && cached.size > 0 && cached.size * PAGE_BYTES >= space.cachedBytes) {
      this.opening ??= space.open().then(
        (file) => (this.file = file),
        () => ((this.isWritable = false), cached.clear()),
      );
      if (!this.file) break;
      const page = cached.shift();
      if (page.place === undefined && !this.write(this.file, page)) continue;
      [free, page.bytes] = [page.bytes, undefined];
    }
    return free ?? new Uint8Array(PAGE_BYTES);
  }

  private write(file: ScratchFile, page: Page): boolean {
    if (!this.isWritable) return false;
    try {
      file.write(this.written, page.bytes as Uint8Array);
      page.place = this.written++;
    } catch {
      // If the disk is full, the store's next write says so.
      this.isWritable = false;
    }
    return this.isWritable;
  }
}

/** `shift` on a long array would move all its items. */
class Queue<T> {
  private arriving: T[] = [];
  private leaving: T[] = [];

  get size(): number {
    return this.arriving.length + this.leaving.length;
  }

  push(item: T): void {
    this.arriving.push(item);
  }

  shift(): T {
    if (this.leaving.length === 0) [this.leaving, this.arriving] = [this.arriving.reverse(), []];
    return this.leaving.pop() as T;
  }

  clear(): void {
    [this.leaving, this.arriving] = [[], []];
  }
}
