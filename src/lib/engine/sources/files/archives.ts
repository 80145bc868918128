// Unpacks zip and gzip. This build of zip.js needs no WebAssembly or worker, and reads the Deflate64 that Windows uses.
import * as zip from '@zip.js/zip.js/lib/zip-core-native.js';
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, zlibInflate, zlibInflateInit2, ZStream } from 'pako';
import { FerryError, messageOf } from '../../../client/errors';
import { isManifest } from '../source';
import {
  checkRatio,
  compareManifestsFirst,
  CutOffError,
  damaged,
  overLimit,
  type Expansion,
  type Member,
} from './containers';
import { ARCHIVE_LIMITS as LIMITS, describeSize, readBytes, type Chunks } from './content';

/** Names are only shown, so none is unsafe. */
const OPTIONS = { useWebWorkers: false, filenameValidation: 'tolerant' } as const;
const CAUSES = new Map([
  [zip.ERR_EOCDR_NOT_FOUND, 'a zip archive without its end, so it is probably cut off. Fetch it again'],
  [
    zip.ERR_SPLIT_ZIP_FILE,
    'one part of a split zip archive. Unpack the parts together, and choose the files',
  ],
  [zip.ERR_UNSUPPORTED_COMPRESSION, 'packed by a method that Ferry does not read. Unpack the archive first'],
]);

/**
 * The files of a zip, manifests first. Their number and the sizes that it states are counted against the limits first.
 * zip.js takes 7 KB for an entry, so the list is gone through twice and never held.
 */
export async function* listZip(blob: Blob, expansion: Expansion): AsyncGenerator<Member> {
  const bytes = new ZipBytes(blob);
  try {
    const manifests = await checkZip(bytes, expansion);
    yield* manifests.sort((a, b) => compareManifestsFirst(a.path, b.path));
    for await (const entry of new zip.ZipReader(bytes, OPTIONS).getEntriesGenerator()) {
      expansion.signal.throwIfAborted();
      if (isFile(entry) && !isManifest(pathOf(entry))) yield memberOf(entry);
    }
  } catch (error) {
    expansion.signal.throwIfAborted();
    throw asZipError(error);
  }
}

/** Counts a zip against the limits, and gives the package manifests in it. */
async function checkZip(bytes: ZipBytes, expansion: Expansion): Promise<Member[]> {
  const reader = new zip.ZipReader(bytes, OPTIONS);
  const entries = reader.getEntriesGenerator();
  // The reader knows where the directory is once it has come to the first entry.
  let next = await entries.next();
  const records = await bytes.countRecords(reader.directoryOffset ?? 0);
  expansion.addEntries(records);
  let [listed, files, size] = [0, 0, 0];
  const manifests: Member[] = [];
  for (; !next.done; next = await entries.next(), listed++) {
    expansion.signal.throwIfAborted();
    const entry = next.value;
    if (entry.filename === '[Content_Types].xml')
      throw new FerryError('It is an Office document. Export the data as FHIR JSON, XML or Turtle.');
    if (!isFile(entry)) continue;
    files++;
    if (isManifest(pathOf(entry))) manifests.push(memberOf(entry));
    if (!refusalOf(entry)) size += entry.uncompressedSize;
  }
  if (listed < records) throw new Error(`It lists ${records} files, and states ${listed}`);
  if (files === 0) throw new FerryError('It is a zip archive with no files in it.');
  expansion.addBytes(size);
  return manifests;
}

function pathOf({ filename }: zip.Entry): string {
  return filename.replaceAll('\\', '/');
}

function memberOf(entry: zip.FileEntry): Member {
  return {
    path: pathOf(entry),
    comment: entry.comment,
    size: entry.uncompressedSize,
    unpack: () => unpack(entry),
  };
}

function isFile(entry: zip.Entry): entry is zip.FileEntry {
  return !entry.directory || entry.uncompressedSize > 0;
}

function refusalOf({ encrypted, compressedSize, uncompressedSize }: zip.FileEntry): FerryError | undefined {
  if (!encrypted) return checkRatio(compressedSize, uncompressedSize);
  return new FerryError('It is encrypted. Unpack the archive with its password, and choose the files.');
}

async function* unpack(file: zip.FileEntry): Chunks {
  const refusal = refusalOf(file);
  if (refusal) throw refusal;
  // Streams are slow to set up. Deflate packs nothing into two bytes.
  if (file.uncompressedSize === 0 && file.compressedSize <= 2) return;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  const stop = (): Promise<void> => reader.cancel().catch(() => undefined);
  const written = file.getData(writable, { checkCrc32: true });
  // A failure before the first byte leaves the stream open.
  written.catch(stop);
  try {
    let size = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      if (size > file.uncompressedSize) throw new Error('It is larger than the archive states');
      yield next.value;
    }
    await written;
  } catch (error) {
    throw asZipError(error);
  } finally {
    await stop();
  }
}

function asZipError(error: unknown): FerryError {
  if (error instanceof FerryError) return error;
  const known = CAUSES.get(messageOf(error));
  return known ? new FerryError(`It is ${known}.`) : damaged('zip', messageOf(error));
}

const READ_AHEAD_BYTES = 1 << 18;
/** Section 4.3.12 of https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT */
const RECORD = { signature: 0x02014b50, fixedBytes: 46, lengthsAt: [28, 30, 32] };

/** A zip's bytes, for zip.js. They are read ahead, since each read of a Blob is slow and a small file takes three. */
class ZipBytes extends zip.Reader<Blob> {
  private start = 0;
  private bytes: Uint8Array = new Uint8Array();

  constructor(private readonly blob: Blob) {
    super(blob);
    this.size = blob.size;
  }

  override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    const end = Math.min(offset + length, this.size);
    // zip.js reads the central directory in one piece, and all else in small ones.
    if (end - offset > LIMITS.directoryBytes)
      throw overLimit(`Its list of files is larger than ${describeSize(LIMITS.directoryBytes)}`);
    if (length > READ_AHEAD_BYTES) return readBytes(this.blob.slice(offset, end));
    if (offset < this.start || end > this.start + this.bytes.length) {
      this.bytes = await readBytes(this.blob.slice(offset, offset + READ_AHEAD_BYTES));
      this.start = offset;
    }
    return this.bytes.slice(offset - this.start, end - this.start);
  }

  /** Counts the central directory's records, up to one over the limit. The count that a zip states may be false. */
  async countRecords(directoryOffset: number): Promise<number> {
    let count = 0;
    for (let offset = directoryOffset; count <= LIMITS.entries; count++) {
      const record = new DataView((await this.readUint8Array(offset, RECORD.fixedBytes)).buffer);
      if (record.byteLength < RECORD.fixedBytes || record.getUint32(0, true) !== RECORD.signature) break;
      offset += RECORD.lengthsAt.reduce((sum, at) => sum + record.getUint16(at, true), RECORD.fixedBytes);
    }
    return count;
  }
}

const GZIP_WINDOW_BITS = 31;
const FIRST_BYTE = 0x1f;
const OUTPUT_BYTES = 1 << 18;

/**
 * A way to unpack again and again, which counts each byte against the limits once.
 * DecompressionStream refuses a file of several members, and does not tell a cut from a bad checksum.
 */
export function gunzipper(packed: () => Chunks, expansion: Expansion): () => Chunks {
  let counted = 0;
  return async function* () {
    const stream = Object.assign(new ZStream(), { output: new Uint8Array(OUTPUT_BYTES) });
    let [taken, given, isInMember] = [0, 0, false];
    for await (const input of packed()) {
      Object.assign(stream, { input, next_in: 0, avail_in: input.length });
      while ((isInMember ||= beginMember(stream))) {
        const available = stream.avail_in;
        Object.assign(stream, { next_out: 0, avail_out: OUTPUT_BYTES });
        const status = zlibInflate(stream, Z_NO_FLUSH);
        if (status === Z_STREAM_END) isInMember = false;
        else if (status !== Z_OK && status !== Z_BUF_ERROR) throw damaged('gzip', stream.msg);
        taken += available - stream.avail_in;
        given += stream.next_out;
        if (stream.next_out > 0) {
          const refusal = checkRatio(taken, given);
          if (refusal) throw refusal;
          expansion.addBytes(Math.max(0, given - counted));
          counted = Math.max(counted, given);
          yield stream.output.slice(0, stream.next_out);
        }
        if (stream.avail_in === 0 && stream.avail_out > 0) break;
      }
    }
    if (isInMember) throw new CutOffError('Its gzip data is cut off.');
  };
}

/** Begins the next member of a gzip, and says whether there is one. Zeros after a member are padding. */
function beginMember(stream: ZStream): boolean {
  for (; stream.avail_in > 0 && stream.input[stream.next_in] === 0; stream.avail_in--) stream.next_in++;
  if (stream.avail_in === 0) return false;
  if (stream.input[stream.next_in] !== FIRST_BYTE)
    throw new CutOffError('Its gzip data is followed by something else.');
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  return true;
}
