// Opens a job's files through zip, tar and gzip, also inside each other, within the limits on how far they unpack.
import { concatBytes } from '@noble/hashes/utils.js';
import { FerryError } from '../../../client/errors';
import { isManifest, WHOLE_BUNDLES_COMMENT, type InputFile } from '../source';
import { ARCHIVE_LIMITS as LIMITS, chunksOf, describeSize, MAX_HELD_BYTES, type Chunks } from './content';
import { containerOf } from './format';

/** Where to go on in a zip or tar: at this member, with so much unpacked before it. */
export interface ZipPosition {
  member: number;
  unpacked: { bytes: number; entries: number };
}

interface Found {
  name: string;
  /** The place in the job's own zip or tar of this file, or of the archive around it. Otherwise 0. */
  member: number;
  storesBundlesWhole?: boolean;
}

/** A file in a zip or tar. */
export interface Member {
  path: string;
  comment?: string;
  /** Unpacked, as the archive states it. */
  size: number;
  unpack(): Chunks;
}

/** A file that is no archive. */
export type PlainFile = Found & { content: Content };
type Opened = AsyncGenerator<PlainFile | (Found & { error: FerryError })>;

const TOO_DEEP = `Its archives are nested more than ${LIMITS.depth} deep, which is the limit. Unpack the outer ones first.`;
const INNER_ZIP_TOO_LARGE = `It is a zip of more than ${describeSize(LIMITS.innerZipBytes)} inside another archive. Unpack the outer one first.`;

/** A package's manifest says how its other files are read, so it comes before them, and before those further in. */
export function compareManifestsFirst(a: string, b: string): number {
  const rankOf = (path: string): number => (isManifest(path) ? path.length : Number.MAX_SAFE_INTEGER);
  return rankOf(a) - rankOf(b);
}

export function inReadingOrder(inputs: InputFile[]): InputFile[] {
  return inputs.toSorted((a, b) => compareManifestsFirst(a.name, b.name) || a.name.localeCompare(b.name));
}

/** One of a job's files, or the files in it if it is an archive. */
export function openFile(input: InputFile, expansion: Expansion, start?: ZipPosition): Opened {
  async function* open(file: Found, unpack: () => Chunks, depth: number, isMember = false): Opened {
    try {
      const content = await openContent(unpack, expansion.signal);
      const container = containerOf(content.head);
      if (!container) return yield { ...file, content };
      if (depth >= LIMITS.depth) throw new FerryError(TOO_DEEP);
      const packed = (): Chunks => readToCut(content);
      if (container === 'gzip') {
        const { gunzipper } = await import('./archives');
        return yield* open(file, gunzipper(packed, expansion), depth + 1, isMember);
      }
      const sameNames = new Map<string, number>();
      let index = 0;
      for await (const { path, comment, unpack } of await list(container, packed, depth)) {
        const count = (sameNames.get(path) ?? 0) + 1;
        sameNames.set(path, count);
        const name = `${file.name}/${count === 1 ? path : path.replace(/(\.[^./]*)?$/, ` (${count})$1`)}`;
        const member = isMember ? file.member : index++;
        const storesBundlesWhole = comment === WHOLE_BUNDLES_COMMENT;
        if (start && member < start.member) expansion.totals = start.unpacked;
        else yield* open({ name, member, storesBundlesWhole }, unpack, depth + 1, true);
      }
    } catch (error) {
      if (!(error instanceof FerryError)) throw error;
      yield { ...file, error };
    }
  }

  async function list(
    container: 'zip' | 'tar',
    packed: () => Chunks,
    depth: number,
  ): Promise<AsyncIterable<Member>> {
    if (container === 'zip')
      return (await import('./archives')).listZip(
        depth > 0 ? await blobOf(packed()) : input.content,
        expansion,
      );
    // A tar is as large as what it holds, and inside another archive that has been counted.
    if (depth === 0) expansion.addBytes(input.content.size);
    return (await import('./tar')).listTar(packed, expansion);
  }

  return open({ name: input.name, member: 0 }, () => chunksOf(input.content), 0);
}

const HEAD_BYTES = 1 << 16;

/** The bytes stop early, and those before are good. */
export class CutOffError extends FerryError {}

/** An archive stops early, and what is lost may have lain in any of its `folders`, which begin and end with a slash. */
export class CutArchiveError extends FerryError {
  constructor(
    cause: string,
    readonly folders: Set<string>,
  ) {
    super(`${cause} The files before that are read, and any others are lost.`);
  }
}

/** Bytes that can be read any number of times. A small file's are kept, and a large one's unpacked anew. */
interface Content {
  /** The first bytes, by which the format is told. */
  head: Uint8Array;
  /** Why the bytes stop early, once a reading has come that far. */
  cut?: string;
  read(): Chunks;
}

async function openContent(unpack: () => Chunks, signal: AbortSignal): Promise<Content> {
  let held: Uint8Array[] | undefined;
  const content: Content = { head: new Uint8Array(), read };
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of read()) {
    chunks.push(chunk);
    if (size < HEAD_BYTES) content.head = concatBytes(content.head, chunk.subarray(0, HEAD_BYTES - size));
    size += chunk.length;
    if (size > MAX_HELD_BYTES) break;
  }
  if (size <= MAX_HELD_BYTES) held = chunks;
  return content;

  async function* read(): Chunks {
    try {
      for await (const chunk of held ?? unpack()) {
        signal.throwIfAborted();
        yield chunk;
      }
    } catch (error) {
      if (!(error instanceof CutOffError)) throw error;
      content.cut = error.message;
    }
  }
}

/** An archive has to pass a cut on to what is inside it. */
async function* readToCut(content: Content): Chunks {
  yield* content.read();
  if (content.cut) throw new CutOffError(content.cut);
}

export async function blobOf(chunks: Chunks): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.innerZipBytes) throw new FerryError(INNER_ZIP_TOO_LARGE);
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  }
  return new Blob(parts);
}

export function damaged(format: string, cause: string): FerryError {
  const message = `Its ${format} data is damaged (${cause}), so none of it can be trusted. Fetch it again.`;
  return new FerryError(message);
}

export function overLimit(excess: string, scope = ''): FerryError {
  return new FerryError(`${excess}, the limit for an archive${scope}.`, 'unpack-archive');
}

/** The refusal of data that unpacks too far for its size. */
export function checkRatio(packed: number, unpacked: number): FerryError | undefined {
  if (unpacked <= LIMITS.floorBytes || unpacked <= packed * LIMITS.ratio) return undefined;
  const floor = describeSize(LIMITS.floorBytes);
  return overLimit(`It unpacks to more than ${floor} and ${LIMITS.ratio} times its size`);
}

/** The unpacking of one of a job's files, and what it has come to at all levels together. */
export class Expansion {
  totals = { bytes: 0, entries: 0 };

  constructor(
    private readonly packed: Blob,
    readonly signal: AbortSignal,
  ) {}

  addBytes(count: number): void {
    const bytes = this.totals.bytes + count;
    const refusal = checkRatio(this.packed.size, bytes);
    if (refusal) throw refusal;
    if (bytes > LIMITS.unpackedBytes)
      throw overLimit(`It unpacks to more than ${describeSize(LIMITS.unpackedBytes)}`);
    this.totals = { ...this.totals, bytes };
  }

  addEntries(count: number): void {
    this.totals = { ...this.totals, entries: this.totals.entries + count };
    if (this.totals.entries <= LIMITS.entries) return;
    const limit = LIMITS.entries.toLocaleString('en');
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
    if (container === 'zip') return await sizeInZip(blob, signal);
    if (container === 'gzip') return await sizeInGzip(blob);
    const text = new TextDecoder().decode(head);
    return (blob.size * text.replace(/\n[ \t]+/g, '').length) / Math.max(text.length, 1);
  } catch (error) {
    signal.throwIfAborted();
    // Reading the file will say what is wrong with it.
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
  for await (const { path, size } of listZip(blob, new Expansion(blob, signal)))
    sum += size * (/\.(t?gz|zip)$/i.test(path) ? USUAL_PACKING : 1);
  return sum;
}
