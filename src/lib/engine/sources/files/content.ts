// A file's bytes: the limits on them, reading them, and their encoding.
import { FerryError, isChangeOnDisk, messageOf } from '../../../client/errors';
import { sha256 } from '../../../fhir/sha256';

// The manual states these limits, with MAX_DEPTH from fhir/json.ts.
/** A 50 MB Binary is 67 MB of base64, and JavaScript holds no string of much over 500 MB. */
export const MAX_RESOURCE_BYTES = 200_000_000;

/** For one of a job's files, with all the archives inside it. */
export const ARCHIVE_LIMITS = {
  /** NDJSON packs 10 to 50 times, and deflate reaches 1,032 only on one byte repeated. */
  ratio: 500,
  /** Up to here any ratio passes, so that the largest resource may be all zeros. */
  floorBytes: 250_000_000,
  unpackedBytes: 50_000_000_000,
  entries: 200_000,
  /** An archive's list of its files is held whole. This leaves 400 bytes for each. */
  directoryBytes: 80_000_000,
  /** Each zip, tar and gzip is a level. */
  depth: 4,
  /** A zip is read from its end, so one inside another archive has to be unpacked whole. */
  innerZipBytes: 1_000_000_000,
};

/** Bundles and Parameters inside one another, below the outermost. */
export const MAX_WRAPPER_DEPTH = 10;

/** Faults named in one file. The rest are counted. */
export const MAX_FAULTS_LISTED = 200;

// The sizes below bound memory, and refuse nothing.

/** A file up to this size is unpacked once, and a bundle parsed once. */
export const MAX_HELD_BYTES = 16_000_000;
/** What is parsed and staged in one go. Little of so small a page outlives a collection of young garbage. */
export const PAGE_BYTES = 250_000;
export const PAGE_ITEMS = 10_000;

export function describeSize(bytes: number): string {
  return bytes >= 1e9 ? `${bytes / 1e9} GB` : `${bytes / 1e6} MB`;
}

export const TOO_LARGE = `It is larger than ${describeSize(MAX_RESOURCE_BYTES)}, the limit for one resource.`;

export type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 1 << 20;

export async function readBytes(content: Blob): Promise<Uint8Array> {
  const buffer = await content.arrayBuffer().catch((error: unknown) => {
    const message = isChangeOnDisk(error)
      ? 'It has changed on disk since you chose it, or was moved or locked.'
      : `Ferry could not open it (${messageOf(error)}).`;
    throw new FerryError(message, 'choose-file-again');
  });
  return new Uint8Array(buffer);
}

export async function* chunksOf(blob: Blob): Chunks {
  for (let start = 0; start < blob.size; start += CHUNK_BYTES)
    yield await readBytes(blob.slice(start, start + CHUNK_BYTES));
}

/** One character to a byte, for matching ASCII in bytes of unknown encoding. */
export function asciiOf(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes) as string;
}

/** A first reading, so that a bad checksum or a late odd byte is known before anything is passed on. */
export async function survey(head: Uint8Array, all: Chunks): Promise<{ digest: string; encoding: Encoding }> {
  const hash = sha256.begin();
  const encodings = surveyEncoding(head);
  for await (const chunk of all) {
    hash.update(chunk);
    encodings.add(chunk);
  }
  return { digest: hash.end(), encoding: encodings.conclude() };
}

/** Node 20 decodes Windows-1252 as Latin-1, which differs from 0x80 to 0x9F. */
const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Bytes that do not fit the encoding become U+FFFD. */
export async function* toText(chunks: Chunks, { name }: Encoding): AsyncGenerator<string> {
  const decoder = new TextDecoder(name);
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    yield name === WINDOWS_1252
      ? text.replace(/[\x80-\x9f]/g, (control) => FROM_0X80.charAt(control.charCodeAt(0) - 0x80))
      : text;
  }
  yield decoder.decode();
}

export async function* toUtf8(chunks: Chunks, encoding: Encoding): Chunks {
  if (encoding.name === 'utf-8') return yield* chunks;
  const encoder = new TextEncoder();
  for await (const text of toText(chunks, encoding)) yield encoder.encode(text);
}

export interface Encoding {
  /** As TextDecoder names it. */
  name: string;
  /** Some bytes do not fit the encoding, so a U+FFFD in the text may stand for something lost. */
  hasFaults: boolean;
}

const WINDOWS_1252 = 'windows-1252';
const NOT_IN_WINDOWS_1252 = new Set([0x81, 0x8d, 0x8f, 0x90, 0x9d]);

/** JSON, XML and Turtle start with ASCII, so a zero byte marks UTF-16 as surely as a byte-order mark does. */
export function unicodeFormOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** A survey is shown all of a file's bytes, and then says how they are encoded. */
type EncodingSurvey = { add(chunk: Uint8Array): void; conclude(): Encoding };

export function surveyEncoding(head: Uint8Array): EncodingSurvey {
  const name = unicodeFormOf(head);
  if (name === 'utf-8') return surveyBytes(head);
  const decoder = new TextDecoder(name, { fatal: true });
  let hasFaults = false;
  const add = (chunk: Uint8Array): void => {
    try {
      if (!hasFaults) decoder.decode(chunk, { stream: true });
    } catch {
      hasFaults = true;
    }
  };
  return { add, conclude: () => ({ name, hasFaults }) };
}

const XML_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;

type Range = [lowest: number, highest: number];
const CONTINUATION: Range = [0x80, 0xbf];
/** After a few leading bytes, the next has a narrower range. */
const AFTER_LEAD: Record<number, Range> = {
  0xe0: [0xa0, 0xbf],
  0xed: [0x80, 0x9f],
  0xf0: [0x90, 0xbf],
  0xf4: [0x80, 0x8f],
};

/** Counts good and bad UTF-8 sequences: https://encoding.spec.whatwg.org/#utf-8-decoder */
function surveyBytes(head: Uint8Array): EncodingSurvey {
  const declared = XML_ENCODING.exec(asciiOf(head.subarray(0, 200)))?.[1];
  let [good, bad, fitsWindows1252] = [0, 0, true];
  /**
   * Good sequences that Windows-1252 also makes by accident, as in RENÉ’S: a lone character that is not Latin or
   * punctuation.
   */
  let doubtful = 0;
  let [lead, awaited, range, followsSequence] = [0, 0, CONTINUATION, false];

  function add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (byte >= 0x80 || awaited > 0) addByte(byte);
      else followsSequence = false;
    }
  }

  function addByte(byte: number): void {
    if (byte <= 0x9d && NOT_IN_WINDOWS_1252.has(byte)) fitsWindows1252 = false;
    if (awaited > 0 && byte >= range[0] && byte <= range[1]) {
      range = CONTINUATION;
      if (--awaited > 0) return;
      good++;
      if (lead > 0xc5 && lead !== 0xe2 && lead < 0xef && !followsSequence) doubtful++;
      followsSequence = true;
      return;
    }
    if (awaited > 0) bad++;
    awaited = 0;
    if (byte >= 0xc2 && byte <= 0xf4) {
      lead = byte;
      awaited = 1 + Number(byte >= 0xe0) + Number(byte >= 0xf0);
      range = AFTER_LEAD[byte] ?? CONTINUATION;
    } else if (byte >= 0x80) bad++;
  }

  function conclude(): Encoding {
    // Bytes that are Unicode show it. A declaration that says so is often just a default.
    const isCredible = declared && !/^(utf|ucs|unicode)/i.test(declared) && bad > good;
    const name = isCredible ? decoderNameOf(declared) : undefined;
    if (name && name !== WINDOWS_1252) return { name, hasFaults: true };
    // Where any of it is UTF-8, reading it as something else would garble that.
    const isAccident = good === doubtful && good < bad;
    const isWindows1252 = bad > 0 && fitsWindows1252 && (isAccident || name !== undefined);
    return isWindows1252 ? { name: WINDOWS_1252, hasFaults: false } : { name: 'utf-8', hasFaults: bad > 0 };
  }

  return { add, conclude };
}

function decoderNameOf(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new FerryError(`It declares the encoding ${label}, which Ferry does not know. Save it as UTF-8.`);
  }
}

export function describeBadBytes({ name }: Encoding): string {
  return `It has bytes that are not ${name.toUpperCase()} text, as the rest of the file is`;
}
