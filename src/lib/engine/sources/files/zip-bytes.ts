import { Reader } from '@zip.js/zip.js/lib/zip-core-native.js';
import { FerryError } from '../../../client/errors';
import { readBytes } from './content';
import { describeSize, MAX_ARCHIVE_ENTRIES, MAX_ZIP_DIRECTORY_BYTES } from './limits';

const READ_AHEAD_BYTES = 1 << 18;
/** Section 4.3.12 of https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT */
const RECORD = { signature: 0x02014b50, fixedBytes: 46, lengthsAt: [28, 30, 32] };

/** A zip's bytes, for zip.js. They are read ahead, since each read of a Blob is slow and a small file takes three. */
export class ZipBytes extends Reader<Blob> {
  private start = 0;
  private bytes: Uint8Array = new Uint8Array();

  constructor(private readonly blob: Blob) {
    super(blob);
    this.size = blob.size;
  }

  override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    const end = Math.min(offset + length, this.size);
    // zip.js reads the central directory in one piece, and all else in small ones.
    if (end - offset > MAX_ZIP_DIRECTORY_BYTES) {
      throw new FerryError(
        `Its list of files is larger than ${describeSize(MAX_ZIP_DIRECTORY_BYTES)}, the limit for an archive. If you trust it, unpack it yourself and choose its files.`,
      );
    }
    if (length > READ_AHEAD_BYTES) return readBytes(this.blob.slice(offset, end));
    if (offset < this.start || end > this.start + this.bytes.length)
      [this.start, this.bytes] = [
        offset,
        await readBytes(this.blob.slice(offset, offset + READ_AHEAD_BYTES)),
      ];
    return this.bytes.slice(offset - this.start, end - this.start);
  }

  /** Counts the central directory's records, up to one over the limit. The count that a zip states may be false. */
  async countRecords(directoryOffset: number): Promise<number> {
    let count = 0;
    for (let offset = directoryOffset; count <= MAX_ARCHIVE_ENTRIES; count++) {
      const record = new DataView((await this.readUint8Array(offset, RECORD.fixedBytes)).buffer);
      if (record.byteLength < RECORD.fixedBytes || record.getUint32(0, true) !== RECORD.signature) break;
      offset += RECORD.lengthsAt.reduce((sum, at) => sum + record.getUint16(at, true), RECORD.fixedBytes);
    }
    return count;
  }
}
