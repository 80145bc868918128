import { FerryError } from '../../../client/errors';
import {
  describeSize,
  EXPANSION_FLOOR_BYTES,
  MAX_ARCHIVE_ENTRIES,
  MAX_EXPANSION_RATIO,
  MAX_UNPACKED_BYTES,
} from './limits';

const REMEDY = 'If you trust it, unpack it yourself and choose its files.';

export const EXPANDS_TOO_FAR = `It unpacks to more than ${describeSize(EXPANSION_FLOOR_BYTES)} and ${MAX_EXPANSION_RATIO} times its size, the limit for an archive. ${REMEDY}`;

export function expandsTooFar(packed: number, unpacked: number): boolean {
  return unpacked > EXPANSION_FLOOR_BYTES && unpacked > packed * MAX_EXPANSION_RATIO;
}

/** What one dropped file has unpacked to, at all levels together. */
export class Expansion {
  private bytes = 0;
  private entries = 0;

  constructor(private readonly packed: number) {}

  addBytes(count: number): void {
    const bytes = this.bytes + count;
    if (expandsTooFar(this.packed, bytes)) throw new FerryError(EXPANDS_TOO_FAR);
    if (bytes > MAX_UNPACKED_BYTES) {
      throw new FerryError(
        `It unpacks to more than ${describeSize(MAX_UNPACKED_BYTES)}, the limit for an archive. ${REMEDY}`,
      );
    }
    this.bytes = bytes;
  }

  addEntries(count: number): void {
    this.entries += count;
    if (this.entries <= MAX_ARCHIVE_ENTRIES) return;
    throw new FerryError(
      `It holds more than ${MAX_ARCHIVE_ENTRIES.toLocaleString('en')} files and folders, the limit for an archive with all that is inside it. ${REMEDY}`,
    );
  }
}
