// This build needs no WebAssembly, and reads the Deflate64 that Windows uses for large files.
import {
  ERR_EOCDR_NOT_FOUND,
  ERR_SPLIT_ZIP_FILE,
  ERR_UNSUPPORTED_COMPRESSION,
  ZipReader,
  type Entry,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { FerryError, messageOf } from '../../../client/errors';
import type { Chunks } from './content';
import { EXPANDS_TOO_FAR, expandsTooFar, type Expansion } from './expansion';
import { ZipBytes } from './zip-bytes';

export interface ZipEntry {
  path: string;
  comment: string;
  /** Unpacked, as the archive states it. */
  size: number;
  unpack(): Chunks;
}

const CAUSES = new Map([
  [ERR_EOCDR_NOT_FOUND, 'It is a zip archive without its end, so it is probably cut off. Fetch it again.'],
  [
    ERR_SPLIT_ZIP_FILE,
    'It is one part of a split zip archive. Unpack the parts together, and choose the files.',
  ],
  [
    ERR_UNSUPPORTED_COMPRESSION,
    'It is packed by a method that Ferry does not read. Unpack the archive first.',
  ],
]);

/**
 * The files of a zip, in its own order. Their number and the sizes that it states are counted against the limits first.
 * zip.js takes 7 KB for an entry, so the list is gone through twice and never held.
 */
export async function* listZip(
  blob: Blob,
  expansion: Expansion,
  signal: AbortSignal,
): AsyncGenerator<ZipEntry> {
  const bytes = new ZipBytes(blob);
  try {
    await checkZip(bytes, expansion, signal);
    for await (const entry of readerOf(bytes).getEntriesGenerator()) {
      signal.throwIfAborted();
      if (!isFile(entry)) continue;
      const { filename, comment, uncompressedSize } = entry;
      yield {
        path: filename.replaceAll('\\', '/'),
        comment,
        size: uncompressedSize,
        unpack: () => unpack(entry),
      };
    }
  } catch (error) {
    signal.throwIfAborted();
    throw explain(error);
  }
}

async function checkZip(bytes: ZipBytes, expansion: Expansion, signal: AbortSignal): Promise<void> {
  const reader = readerOf(bytes);
  const entries = reader.getEntriesGenerator();
  // The reader knows where the directory is once it has come to the first entry.
  let next = await entries.next();
  const records = await bytes.countRecords(reader.directoryOffset ?? 0);
  expansion.addEntries(records);
  let [listed, files, size] = [0, 0, 0];
  for (; !next.done; next = await entries.next(), listed++) {
    signal.throwIfAborted();
    const entry = next.value;
    if (entry.filename === '[Content_Types].xml')
      throw new FerryError('It is an Office document. Export the data as FHIR JSON or XML.');
    if (!isFile(entry)) continue;
    files++;
    if (!refusalOf(entry)) size += entry.uncompressedSize;
  }
  if (listed < records) throw new Error(`It lists ${records} files, and states ${listed}`);
  if (files === 0) throw new FerryError('It is a zip archive with no files in it.');
  expansion.addBytes(size);
}

function readerOf(bytes: ZipBytes): ZipReader<Blob> {
  // Names are only shown, so none is unsafe.
  return new ZipReader(bytes, { useWebWorkers: false, filenameValidation: 'tolerant' });
}

function isFile(entry: Entry): entry is FileEntry {
  return !entry.directory || entry.uncompressedSize > 0;
}

function refusalOf({ encrypted, compressedSize, uncompressedSize }: FileEntry): string | undefined {
  if (encrypted) return 'It is encrypted. Unpack the archive with its password, and choose the files.';
  return expandsTooFar(compressedSize, uncompressedSize) ? EXPANDS_TOO_FAR : undefined;
}

async function* unpack(file: FileEntry): Chunks {
  const refusal = refusalOf(file);
  if (refusal) throw new FerryError(refusal);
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
    throw explain(error);
  } finally {
    await stop();
  }
}

function explain(error: unknown): FerryError {
  if (error instanceof FerryError) return error;
  const cause = messageOf(error);
  return new FerryError(
    CAUSES.get(cause) ?? `Its zip data is damaged (${cause}), so none of it can be trusted. Fetch it again.`,
  );
}
