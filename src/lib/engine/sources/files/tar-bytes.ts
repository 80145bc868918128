// Reads stretches of a tar's bytes, which only come forwards, since a gzip may lie around it.
import { concatBytes } from '@noble/hashes/utils.js';
import { CutOffError } from './containers';
import type { Chunks } from './content';
import { TAR_BLOCK_BYTES } from './format';

/** One pass through the tar, from its start. */
export class TarReader {
  position = 0;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private rest: Uint8Array = new Uint8Array();

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** The bytes that are at hand, or nothing at the end. */
  async next(most = Infinity): Promise<Uint8Array | undefined> {
    while (this.rest.length === 0) {
      const next = await this.chunks.next();
      if (next.done) return undefined;
      this.rest = next.value;
    }
    const taken = this.rest.subarray(0, most);
    this.rest = this.rest.subarray(taken.length);
    this.position += taken.length;
    return taken;
  }

  async *take(count: number): Chunks {
    for (const end = this.position + count; this.position < end;) yield await this.require(end);
  }

  async block(): Promise<Uint8Array> {
    const end = this.position + TAR_BLOCK_BYTES;
    let block = await this.require(end);
    while (this.position < end) block = concatBytes(block, await this.require(end));
    return block;
  }

  async skipTo(position: number): Promise<void> {
    while (this.position < position) await this.require(position);
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private async require(end: number): Promise<Uint8Array> {
    const bytes = await this.next(end - this.position);
    if (!bytes) throw new CutOffError('Its tar data is cut off.');
    return bytes;
  }
}

/**
 * A file too large to hold is read several times. Each reading leaves its reader where it stopped, for a later file. So
 * the archive is gone through about as often as one file is, however many it has.
 */
export class TarReaders {
  private readonly idle = new Set<TarReader>();

  constructor(private readonly open: () => Chunks) {}

  async *read(start: number, size: number): Chunks {
    const [nearest] = [...this.idle]
      .filter(({ position }) => position <= start)
      .sort((a, b) => b.position - a.position);
    const reader = nearest ?? new TarReader(this.open());
    this.idle.delete(reader);
    let hasFailed = false;
    try {
      await reader.skipTo(start);
      yield* reader.take(size);
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      if (!hasFailed) this.idle.add(reader);
    }
  }

  async close(): Promise<void> {
    for (const reader of this.idle) await reader.close();
  }
}
