// This build needs no WebAssembly, and reads the Deflate64 that Windows uses for large files.
import {
  BlobReader,
  ERR_EOCDR_NOT_FOUND,
  ERR_SPLIT_ZIP_FILE,
  ERR_UNSUPPORTED_COMPRESSION,
  ZipReader,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { FerryError, messageOf } from '../../client/errors';
import type { Chunks } from './content';
import { EXPANDS_TOO_FAR, expandsTooFar, type Expansion } from './expansion';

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

/** The files of a zip. The sizes that it states are counted against the limits before anything is unpacked. */
export async function listZip(blob: Blob, expansion: Expansion, signal: AbortSignal): Promise<ZipEntry[]> {
  // Names are only shown, so none is unsafe.
  const reader = new ZipReader(new BlobReader(blob), {
    useWebWorkers: false,
    filenameValidation: 'tolerant',
  });
  const files: FileEntry[] = [];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      signal.throwIfAborted();
      expansion.addEntry();
      if (!entry.directory || entry.uncompressedSize > 0) files.push(entry as FileEntry);
    }
  } catch (error) {
    signal.throwIfAborted();
    throw explain(error);
  }
  if (files.some(({ filename }) => filename === '[Content_Types].xml')) {
    throw new FerryError('It is an Office document. Export the data as FHIR JSON or XML.');
  }
  expansion.addBytes(files.reduce((sum, file) => sum + (refusalOf(file) ? 0 : file.uncompressedSize), 0));
  return files.map((file) => ({
    path: file.filename.replaceAll('\\', '/'),
    comment: file.comment,
    size: file.uncompressedSize,
    unpack: () => unpack(file),
  }));
}

function refusalOf({ encrypted, compressedSize, uncompressedSize }: FileEntry): string | undefined {
  if (encrypted) return 'It is encrypted. Unpack the archive with its password, and choose the files.';
  return expandsTooFar(compressedSize, uncompressedSize) ? EXPANDS_TOO_FAR : undefined;
}

async function* unpack(file: FileEntry): Chunks {
  const refusal = refusalOf(file);
  if (refusal) throw new FerryError(refusal);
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
