import { FerryError } from '../../../client/errors';
import { WHOLE_BUNDLES_COMMENT } from '../source';
import { chunksOf, Content, type Chunks } from './content';
import { Expansion } from './expansion';
import { describeSize, MAX_ARCHIVE_DEPTH, MAX_INNER_ZIP_BYTES } from './limits';
import { containerOf } from './signatures';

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
    const { gunzipper } = await import('./gzip');
    const unpack = gunzipper(() => content.readToCut(), this.expansion);
    yield* this.open({ ...member, unpack, blob: undefined, depth: member.depth + 1 });
  }

  private async *openZip({ name, blob, depth }: Member, content: Content): Opened {
    const { listZip } = await import('./zip');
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
