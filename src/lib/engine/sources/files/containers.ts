import { FerryError } from '../../../client/errors';
import { WHOLE_BUNDLES_COMMENT } from '../source';
import {
  chunksOf,
  Content,
  describeSize,
  EXPANSION_FLOOR_BYTES,
  MAX_ARCHIVE_DEPTH,
  MAX_ARCHIVE_ENTRIES,
  MAX_EXPANSION_RATIO,
  MAX_INNER_ZIP_BYTES,
  MAX_UNPACKED_BYTES,
  type Chunks,
} from './content';
import { containerOf } from './format';

/** A file that is no archive. */
export interface PlainFile {
  name: string;
  content: Content;
  storesBundlesWhole: boolean;
}

export interface UnopenedFile {
  name: string;
  cause: string;
}

interface Member {
  name: string;
  unpack(): Chunks;
  /** Only a dropped file is at hand as one. */
  blob?: Blob;
  depth: number;
  storesBundlesWhole: boolean;
}

type Opened = AsyncGenerator<PlainFile | UnopenedFile>;

/** A dropped file itself, or the files in it if it is an archive. */
export function openFile(name: string, blob: Blob, signal: AbortSignal): Opened {
  const member = { name, unpack: () => chunksOf(blob), blob, depth: 0, storesBundlesWhole: false };
  return new Opener(new Expansion(blob.size), signal).open(member);
}

class Opener {
  constructor(
    private readonly expansion: Expansion,
    private readonly signal: AbortSignal,
  ) {}

  async *open(member: Member): Opened {
    const { name, storesBundlesWhole } = member;
    try {
      const content = await Content.open(member.unpack, this.signal);
      const container = containerOf(content.head);
      if (!container) yield { name, content, storesBundlesWhole };
      else if (member.depth >= MAX_ARCHIVE_DEPTH) {
        const cause = `Its archives are nested more than ${MAX_ARCHIVE_DEPTH} deep, which is the limit. Unpack the outer ones first.`;
        yield { name, cause };
      } else yield* container === 'zip' ? this.openZip(member, content) : this.openGzip(member, content);
    } catch (error) {
      if (!(error instanceof FerryError)) throw error;
      yield { name, cause: error.message };
    }
  }

  private async *openGzip(member: Member, content: Content): Opened {
    const { gunzipper } = await import('./archives');
    const unpack = gunzipper(() => content.readToCut(), this.expansion);
    yield* this.open({ ...member, unpack, blob: undefined, depth: member.depth + 1 });
  }

  private async *openZip({ name, blob, depth }: Member, content: Content): Opened {
    const { listZip } = await import('./archives');
    const entries = listZip(blob ?? (await blobOf(content)), this.expansion, this.signal);
    const namesakes = new Map<string, number>();
    for await (const { path, comment, unpack } of entries) {
      const count = (namesakes.get(path) ?? 0) + 1;
      namesakes.set(path, count);
      yield* this.open({
        name: `${name}/${count === 1 ? path : path.replace(/(\.[^./]*)?$/, ` (${count})$1`)}`,
        unpack,
        depth: depth + 1,
        storesBundlesWhole: comment === WHOLE_BUNDLES_COMMENT,
      });
    }
  }
}

async function blobOf(content: Content): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of content.readToCut()) {
    size += chunk.length;
    if (size > MAX_INNER_ZIP_BYTES) {
      throw new FerryError(
        `It is a zip of more than ${describeSize(MAX_INNER_ZIP_BYTES)} inside another archive. Unpack the outer one first.`,
      );
    }
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  }
  return new Blob(parts);
}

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

const SAMPLE_BYTES = 64_000;
/** For an archive that does not state its size truly. NDJSON packs 10 to 50 times. */
const USUAL_PACKING = 10;
/** Below this, a gzip's stated size is that of its last member, or has wrapped round at 4 GB. */
const LEAST_PACKING = 2;
/** From here on it is likely to have wrapped round, whatever it states. */
const WRAPPING_BYTES = 2 ** 32 / USUAL_PACKING;

/** About how much text a dropped file holds, without indentation where that shows. It unpacks nothing. */
export async function estimateContent(blob: Blob, signal: AbortSignal): Promise<number> {
  try {
    const head = new Uint8Array(await blob.slice(0, SAMPLE_BYTES).arrayBuffer());
    const container = containerOf(head);
    if (!container) return blob.size * shareOfContent(head);
    return await (container === 'zip' ? sizeInZip(blob, signal) : sizeInGzip(blob));
  } catch (error) {
    signal.throwIfAborted();
    // Reading it will say what is wrong with it.
    if (error instanceof FerryError || error instanceof DOMException) return 0;
    throw error;
  }
}

function shareOfContent(head: Uint8Array): number {
  const text = new TextDecoder().decode(head);
  return text.replace(/\n[ \t]+/g, '').length / Math.max(text.length, 1);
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
