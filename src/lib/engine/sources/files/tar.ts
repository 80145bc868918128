// Lists a tar archive, whose headers modern-tar reads.
// https://www.gnu.org/software/tar/manual/html_node/Standard.html
import { createTarDecoder, type TarHeader } from 'modern-tar';
import { FerryError, messageOf } from '../../../client/errors';
import {
  CutArchiveError,
  CutOffError,
  compareManifestsFirst,
  damaged,
  overLimit,
  type Expansion,
  type Member,
} from './containers';
import { ARCHIVE_LIMITS as LIMITS, asciiOf, describeSize, type Chunks } from './content';
import { byProductNamed, TAR_BLOCK_BYTES as BLOCK_BYTES } from './format';
import { TarReader, TarReaders } from './tar-bytes';

interface Entry {
  path: string;
  /** The type flag. modern-tar takes those that it does not know for plain files. */
  flag: string;
  /** Where a link leads, from the archive's root. */
  link?: string;
  start: number;
  size: number;
}

const FLAG_AT = 156;
const [FOLDER, SPARSE] = ['5', 'S'];
const PLAIN_FILE = /[07\0]/;
/** Devices, folders, pipes, and GNU's listing of a folder and label of a volume. */
const WITHOUT_DATA = /[3-6DV]/;
/** Where a sparse file's header, and each block that extends it, says that another follows. */
const EXTENDED_AT = { header: 482, extension: 504 };

/**
 * The files of a tar, manifests first. A first reading goes to its end, so that its limits, its headers' checksums and
 * that of a gzip around it are checked before anything is passed on.
 */
export async function* listTar(packed: () => Chunks, expansion: Expansion): AsyncGenerator<Member> {
  const { entries, cut } = await surveyTar(packed, expansion);
  const files = entries.filter(({ flag }) => !WITHOUT_DATA.test(flag));
  if (files.length === 0 && !cut) throw new FerryError('It is a tar archive with no files in it.');
  const paths = entries.map(({ path }) => `${path}/`).sort();
  // What a link leads to inside the archive is read under its own name.
  const mayHideData = (path: string, link: string): boolean => !holds(paths, link) && !byProductNamed(path);
  const readers = new TarReaders(packed);

  function unpack({ flag, link, start, size }: Entry): Chunks {
    if (link === undefined && PLAIN_FILE.test(flag)) return readers.read(start, size);
    const [what, remedy] =
      link !== undefined
        ? [`a link to ${link}, which is not in the archive`, 'Pack the file itself, as tar -h does']
        : flag === SPARSE
          ? ['packed as a sparse file, which Ferry does not read', 'Unpack the archive first']
          : [`a tar entry of type ${flag}, which Ferry does not read`, 'Unpack the archive first'];
    throw new FerryError(`It is ${what}. ${remedy}.`);
  }

  try {
    for (const entry of files.sort((a, b) => compareManifestsFirst(a.path, b.path)))
      if (entry.link === undefined || mayHideData(entry.path, entry.link))
        yield { path: entry.path, size: entry.size, unpack: () => unpack(entry) };
  } finally {
    await readers.close();
  }
  if (cut) throw new CutArchiveError(cut, new Set(files.map(({ path }) => `/${path}`.replace(/[^/]*$/, ''))));
}

async function surveyTar(
  packed: () => Chunks,
  expansion: Expansion,
): Promise<{ entries: Entry[]; cut?: string }> {
  const reader = new TarReader(packed());
  const entries: Entry[] = [];
  let listBytes = 0;
  try {
    for await (const entry of readEntries(reader)) {
      expansion.addEntries(1);
      listBytes += entry.path.length + (entry.link?.length ?? 0);
      if (listBytes > LIMITS.directoryBytes)
        throw overLimit(`Its list of files is larger than ${describeSize(LIMITS.directoryBytes)}`);
      entries.push(entry);
    }
    for (let rest = await reader.next(); rest; rest = await reader.next())
      if (!isBlank(rest)) throw new CutOffError('Its tar data is followed by something else.');
    return { entries };
  } catch (error) {
    if (!(error instanceof CutOffError)) throw error;
    // A gzip's checksum is at its end.
    while (await reader.next().catch(ignoreCut));
    return { entries, cut: error.message };
  } finally {
    await reader.close();
  }
}

/** The entries up to the block of zeros that ends an archive. */
async function* readEntries(reader: TarReader): AsyncGenerator<Entry> {
  const decode = tarDecoder();
  for (let block = await reader.block(); !isBlank(block); block = await reader.block()) {
    let header: TarHeader | undefined;
    // A long name and PAX attributes take blocks of their own before the header.
    while (!(header = await decode(block))) block = await reader.block();
    const entry = describe(header, asciiOf(block.subarray(FLAG_AT, FLAG_AT + 1)));
    for (let at = EXTENDED_AT.header; entry.flag === SPARSE && block[at]; at = EXTENDED_AT.extension)
      block = await reader.block();
    yield { ...entry, start: reader.position };
    for await (const chunk of reader.take(Math.ceil(header.size / BLOCK_BYTES) * BLOCK_BYTES))
      await decode(chunk);
  }
}

/**
 * Takes an archive's bytes, and gives the header that they complete. As a stream, modern-tar would not tell where an
 * entry lies, and at a cut it would drop the entries that it has queued.
 */
function tarDecoder(): (bytes: Uint8Array) => Promise<TarHeader | undefined> {
  const { readable, writable } = createTarDecoder({ strict: true });
  const [input, output] = [writable.getWriter(), readable.getReader()];
  let next = output.read();
  return async (bytes) => {
    // The decoder hands an entry over during the write, so the read wins if there is one.
    const read = await Promise.race([next, input.write(bytes)]).catch((error: unknown) => {
      throw damaged('tar', messageOf(error).replace(/\.$/, ''));
    });
    if (!read?.value) return undefined;
    await read.value.body.cancel();
    next = output.read();
    return read.value.header;
  };
}

function describe(
  { name, linkname = '', type, size, pax = {} }: TarHeader,
  flag: string,
): Omit<Entry, 'start'> {
  const path = normalize(pax['GNU.sparse.name'] ?? name);
  if (type === 'link') return { path, flag, size, link: normalize(linkname) };
  if (type === 'symlink')
    return {
      path,
      flag,
      size,
      link: linkname.startsWith('/') ? linkname : normalize(`${path}/../${linkname}`),
    };
  if (Object.keys(pax).some((key) => key.startsWith('GNU.sparse.'))) return { path, flag: SPARSE, size };
  // The oldest tars mark a folder by its name alone.
  return { path, flag: type === 'directory' ? FOLDER : flag, size };
}

/** Without `./`, and with `..` only at the start. Names are only shown, so none is unsafe. */
function normalize(path: string): string {
  const steps: string[] = [];
  for (const step of path.split('/'))
    if (step === '..' && (steps.at(-1) ?? '..') !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  return steps.join('/');
}

/** Whether a path is that of an entry, or of a folder around one. `sorted` has the entries' paths, each with a slash. */
function holds(sorted: string[], path: string): boolean {
  const folder = path && `${path}/`;
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as string) < folder) low = middle + 1;
    else high = middle;
  }
  return sorted[low]?.startsWith(folder) ?? false;
}

function isBlank(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0);
}

function ignoreCut(error: unknown): void {
  if (!(error instanceof CutOffError)) throw error;
}
