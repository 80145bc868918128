import { concatBytes } from '@noble/hashes/utils.js';
import { FerryError } from '../../../client/errors';
import { WHOLE_BUNDLES_COMMENT, type InputFile } from '../source';
import {
  chunksOf,
  describeSize,
  EXPANSION_FLOOR_BYTES,
  MAX_ARCHIVE_DEPTH,
  MAX_ARCHIVE_ENTRIES,
  MAX_EXPANSION_RATIO,
  MAX_HELD_BYTES,
  MAX_INNER_ZIP_BYTES,
  MAX_UNPACKED_BYTES,
  type Chunks,
} from './content';
import { containerOf } from './format';

/** Where to go on in a zip: at this member, with so much unpacked before it. */
export interface ZipPosition {
  member: number;
  unpacked: { bytes: number; entries: number };
}

interface Found {
  name: string;
  /** The place in the job's own zip of this file, or of the archive around it. Otherwise 0. */
  member: number;
}

/** A file that is no archive. */
export interface PlainFile extends Found {
  content: Content;
  storesBundlesWhole?: boolean;
}

interface Packed extends Omit<PlainFile, 'content'> {
  unpack(): Chunks;
}

type Opened = AsyncGenerator<PlainFile | (Found & { error: FerryError })>;

/** One of a job's files, or the files in it if it is an archive. */
export function openFile(
  input: InputFile,
  expansion: Expansion,
  signal: AbortSignal,
  start?: ZipPosition,
): Opened {
  async function* open({ unpack, ...file }: Packed, depth: number): Opened {
    try {
      const content = await Content.open(unpack, signal);
      const container = containerOf(content.head);
      if (!container) return yield { ...file, content };
      if (depth >= MAX_ARCHIVE_DEPTH) {
        const message = `Its archives are nested more than ${MAX_ARCHIVE_DEPTH} deep, which is the limit. Unpack the outer ones first.`;
        throw new FerryError(message);
      }
      if (container === 'zip')
        return yield* openZip(file, depth > 0 ? await blobOf(content) : input.content, depth);
      const { gunzipper } = await import('./archives');
      yield* open({ ...file, unpack: gunzipper(() => content.readToCut(), expansion) }, depth + 1);
    } catch (error) {
      if (!(error instanceof FerryError)) throw error;
      yield { ...file, error };
    }
  }

  async function* openZip(zip: Found, blob: Blob, depth: number): Opened {
    const { listZip } = await import('./archives');
    const sameNames = new Map<string, number>();
    let index = 0;
    for await (const { path, comment, unpack } of listZip(blob, expansion, signal)) {
      const count = (sameNames.get(path) ?? 0) + 1;
      sameNames.set(path, count);
      const name = `${zip.name}/${count === 1 ? path : path.replace(/(\.[^./]*)?$/, ` (${count})$1`)}`;
      const member = depth > 0 ? zip.member : index++;
      if (start && member < start.member) expansion.totals = start.unpacked;
      else
        yield* open(
          { name, member, unpack, storesBundlesWhole: comment === WHOLE_BUNDLES_COMMENT },
          depth + 1,
        );
    }
  }

  return open({ name: input.name, member: 0, unpack: () => chunksOf(input.content) }, 0);
}

const HEAD_BYTES = 1 << 16;

/** The bytes stop early, and those before are good. */
export class CutOffError extends FerryError {}

/** Bytes that can be read any number of times. A small file's are kept, and a large one's unpacked anew. */
class Content {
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

async function blobOf(content: Content): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of content.readToCut()) {
    size += chunk.length;
    if (size > MAX_INNER_ZIP_BYTES) {
      const limit = describeSize(MAX_INNER_ZIP_BYTES);
      throw new FerryError(
        `It is a zip of more than ${limit} inside another archive. Unpack the outer one first.`,
      );
    }
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  }
  return new Blob(parts);
}

export function overLimit(excess: string, scope = ''): FerryError {
  return new FerryError(`${excess}, the limit for an archive${scope}.`, 'unpack-archive');
}

/** The refusal of data that unpacks too far for its size. */
export function checkRatio(packed: number, unpacked: number): FerryError | undefined {
  if (unpacked <= EXPANSION_FLOOR_BYTES || unpacked <= packed * MAX_EXPANSION_RATIO) return undefined;
  const floor = describeSize(EXPANSION_FLOOR_BYTES);
  return overLimit(`It unpacks to more than ${floor} and ${MAX_EXPANSION_RATIO} times its size`);
}

/** What one of a job's files has unpacked to, at all levels together. */
export class Expansion {
  totals = { bytes: 0, entries: 0 };

  constructor(private readonly packed: number) {}

  addBytes(count: number): void {
    const bytes = this.totals.bytes + count;
    const refusal = checkRatio(this.packed, bytes);
    if (refusal) throw refusal;
    if (bytes > MAX_UNPACKED_BYTES)
      throw overLimit(`It unpacks to more than ${describeSize(MAX_UNPACKED_BYTES)}`);
    this.totals = { ...this.totals, bytes };
  }

  addEntries(count: number): void {
    this.totals = { ...this.totals, entries: this.totals.entries + count };
    if (this.totals.entries <= MAX_ARCHIVE_ENTRIES) return;
    const limit = MAX_ARCHIVE_ENTRIES.toLocaleString('en');
    throw overLimit(`It holds more than ${limit} files and folders`, ' with all that is inside it');
  }
}

const SAMPLE_BYTES = 64_000;
/** For an archive that does not state its size truly. NDJSON packs 10 to 50 times. */
const USUAL_PACKING = 10;
/** Below this, a gzip's stated size is that of its last member, or has wrapped round at 4 GB. */
const LEAST_PACKING = 2;
/** From here on, the stated size is likely to have wrapped round. */
const WRAPPING_BYTES = 2 ** 32 / USUAL_PACKING;

/** About how much text a file holds, without indentation where that shows. Nothing is unpacked. */
export async function estimateContent(blob: Blob, signal: AbortSignal): Promise<number> {
  try {
    const head = new Uint8Array(await blob.slice(0, SAMPLE_BYTES).arrayBuffer());
    const container = containerOf(head);
    if (container) return await (container === 'zip' ? sizeInZip(blob, signal) : sizeInGzip(blob));
    const text = new TextDecoder().decode(head);
    return (blob.size * text.replace(/\n[ \t]+/g, '').length) / Math.max(text.length, 1);
  } catch (error) {
    signal.throwIfAborted();
    // Reading it will say what is wrong with it.
    if (error instanceof FerryError || error instanceof DOMException) return 0;
    throw error;
  }
}

async function sizeInGzip(blob: Blob): Promise<number> {
  if (blob.size < 4) return 0;
  const stated = new DataView(await blob.slice(-4).arrayBuffer()).getUint32(0, true);
  const isCredible = stated >= blob.size * LEAST_PACKING && blob.size < WRAPPING_BYTES;
  return isCredible ? stated : blob.size * USUAL_PACKING;
}

async function sizeInZip(blob: Blob, signal: AbortSignal): Promise<number> {
  const { listZip } = await import('./archives');
  let sum = 0;
  for await (const { path, size } of listZip(blob, new Expansion(blob.size), signal))
    sum += size * (/\.(gz|zip)$/i.test(path) ? USUAL_PACKING : 1);
  return sum;
}
