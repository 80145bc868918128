import { concatBytes } from '@noble/hashes/utils.js';
import { FerryError, messageOf } from '../../../client/errors';
import { isChangeOnDisk } from '../../../client/file-errors';
import { MAX_HELD_BYTES } from './limits';

export type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 1 << 20;
const HEAD_BYTES = 1 << 16;

/** The bytes stop early, and those before are good. */
export class CutOffError extends FerryError {}

export async function readBytes(content: Blob): Promise<Uint8Array> {
  const buffer = await content.arrayBuffer().catch((error: unknown) => {
    throw new FerryError(
      isChangeOnDisk(error)
        ? 'It has changed on disk since you chose it, or was moved or locked. Choose it again.'
        : `The browser could not open it (${messageOf(error)}). Choose it again.`,
    );
  });
  return new Uint8Array(buffer);
}

export async function* chunksOf(blob: Blob): Chunks {
  for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
    yield await readBytes(blob.slice(start, start + CHUNK_BYTES));
  }
}

/** Bytes that can be read any number of times. A small file's are kept, and a large one's unpacked anew. */
export class Content {
  /** The first bytes, by which the format is told. */
  head: Uint8Array = new Uint8Array();
  /** Why the bytes stop early, once a reading has come that far. */
  cut?: string;
  private held?: Uint8Array[];

  private constructor(
    private readonly unpack: () => Chunks,
    private readonly signal: AbortSignal,
  ) {}

  static async open(unpack: () => Chunks, signal: AbortSignal): Promise<Content> {
    const content = new Content(unpack, signal);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of content.read()) {
      chunks.push(chunk);
      if (size < HEAD_BYTES) content.head = concatBytes(content.head, chunk.subarray(0, HEAD_BYTES - size));
      size += chunk.length;
      if (size > MAX_HELD_BYTES) return content;
    }
    content.held = chunks;
    return content;
  }

  async *read(): Chunks {
    try {
      for await (const chunk of this.held ?? this.unpack()) {
        this.signal.throwIfAborted();
        yield chunk;
      }
    } catch (error) {
      if (!(error instanceof CutOffError)) throw error;
      this.cut = error.message;
    }
  }

  /** Like `read`, for an archive, which has to pass a cut on to what is inside it. */
  async *readToCut(): Chunks {
    yield* this.read();
    if (this.cut) throw new CutOffError(this.cut);
  }
}

/** One character to a byte, for matching ASCII in bytes of unknown encoding. */
export function asciiOf(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes) as string;
}
