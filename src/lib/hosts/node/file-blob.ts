// A file on disk as a Blob. Node 20's own `openAsBlob` keeps only 32 bits of a size, and a bulk export has larger files.
import type { Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { ReadableStream } from 'node:stream/web';
import { chunksOf } from '../../engine/sources/files/content';

/**
 * Must be read by its own methods: as a part of another Blob it is empty. Like a browser's File, it fails once the
 * file has changed.
 */
export class FileBlob extends Blob {
  override readonly size: number;

  constructor(
    private readonly path: string,
    private readonly stats: Pick<Stats, 'size' | 'mtimeMs'>,
    private readonly start = 0,
    end = stats.size,
  ) {
    super([]);
    this.size = Math.max(end - start, 0);
  }

  override slice(start = 0, end = this.size): Blob {
    const placeOf = (offset: number): number =>
      this.start + (offset < 0 ? Math.max(this.size + offset, 0) : Math.min(offset, this.size));
    return new FileBlob(this.path, this.stats, placeOf(start), placeOf(end));
  }

  override async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = new Uint8Array(this.size);
    const file = await open(this.path).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ENOENT' ? changed() : error;
    });
    try {
      for (let filled = 0; filled < bytes.length;) {
        const { bytesRead } = await file.read(bytes, filled, bytes.length - filled, this.start + filled);
        if (bytesRead === 0) throw changed();
        filled += bytesRead;
      }
      const { size, mtimeMs } = await file.stat();
      if (size !== this.stats.size || mtimeMs !== this.stats.mtimeMs) throw changed();
      return bytes;
    } finally {
      await file.close();
    }
  }

  override async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.bytes()).buffer;
  }

  override async text(): Promise<string> {
    return new TextDecoder().decode(await this.bytes());
  }

  override stream(): ReadableStream<Uint8Array> {
    return ReadableStream.from(chunksOf(this));
  }
}

function changed(): DOMException {
  return new DOMException('The file has changed since it was opened.', 'NotReadableError');
}
