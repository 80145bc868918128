// A file's bytes: the limits on them, reading them, and their encoding.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { FerryError, isChangeOnDisk, messageOf } from '../../../client/errors';

// docs/files.md states these limits, with MAX_DEPTH from fhir/json.ts.
/** A 50 MB Binary is 67 MB of base64, and JavaScript holds no string of much over 500 MB. */
export const MAX_RESOURCE_BYTES = 200_000_000;

/** NDJSON packs 10 to 50 times, and deflate reaches 1,032 only on one byte repeated. */
export const MAX_EXPANSION_RATIO = 500;
/** Up to here any ratio passes, so that the largest resource may be all zeros. */
export const EXPANSION_FLOOR_BYTES = 250_000_000;
/** For one of a job's files, with all the archives inside it. */
export const MAX_UNPACKED_BYTES = 50_000_000_000;
export const MAX_ARCHIVE_ENTRIES = 200_000;
/** A zip's list of its files is held whole. This leaves 400 bytes for each. */
export const MAX_ZIP_DIRECTORY_BYTES = 80_000_000;
/** Each zip and each gzip is a level. */
export const MAX_ARCHIVE_DEPTH = 4;
/** A zip is read from its end, so one inside another archive has to be unpacked whole. */
export const MAX_INNER_ZIP_BYTES = 1_000_000_000;

/** Bundles and Parameters inside one another, below the outermost. */
export const MAX_WRAPPER_DEPTH = 10;

/** Faults named in one file. The rest are counted. */
export const MAX_FAULTS_LISTED = 200;

// These bound memory, and refuse nothing.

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
  for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
    yield await readBytes(blob.slice(start, start + CHUNK_BYTES));
  }
}

/** One character to a byte, for matching ASCII in bytes of unknown encoding. */
export function asciiOf(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes) as string;
}

/** A first reading, so that a bad checksum or a late odd byte is known before anything is passed on. */
export async function survey(
  head: Uint8Array,
  chunks: Chunks,
): Promise<{ digest: string; encoding: Encoding }> {
  const hash = sha256.create();
  const encodings = surveyEncoding(head);
  for await (const chunk of chunks) {
    hash.update(chunk);
    encodings.add(chunk);
  }
  return { digest: bytesToHex(hash.digest()), encoding: encodings.conclude() };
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

/** JSON and XML start with ASCII, so a zero byte marks UTF-16 as surely as a byte-order mark does. */
export function unicodeFormOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Is shown all of a file's bytes, and then says how they are encoded. */
interface EncodingSurvey {
  add(chunk: Uint8Array): void;
  conclude(): Encoding;
}

export function surveyEncoding(head: Uint8Array): EncodingSurvey {
  const name = unicodeFormOf(head);
  if (name === 'utf-8') return new ByteSurvey(declaredEncoding(head));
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

function declaredEncoding(head: Uint8Array): string | undefined {
  const [, label] =
    /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(asciiOf(head.subarray(0, 200))) ?? [];
  // Bytes that are Unicode show it. A declaration that says so is often just a default.
  return label && !/^(utf|ucs|unicode)/i.test(label) ? label : undefined;
}

/** Counts good and bad UTF-8 sequences: https://encoding.spec.whatwg.org/#utf-8-decoder */
class ByteSurvey implements EncodingSurvey {
  private good = 0;
  private bad = 0;
  /** Good ones that Windows-1252 also makes by accident, as in RENÉ’S: a lone character that is not Latin or punctuation. */
  private doubtful = 0;
  private lead = 0;
  private followsSequence = false;
  private fitsWindows1252 = true;
  private awaited = 0;
  private lowest = 0x80;
  private highest = 0xbf;

  constructor(private readonly declared?: string) {}

  add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (byte >= 0x80 || this.awaited > 0) this.addByte(byte);
      else this.followsSequence = false;
    }
  }

  conclude(): Encoding {
    const { good, bad, declared } = this;
    const name = declared && bad > good ? decoderNameOf(declared) : undefined;
    if (name && name !== WINDOWS_1252) return { name, hasFaults: true };
    // Where any of it is UTF-8, reading it as something else would garble that.
    const isAccident = good === this.doubtful && good < bad;
    const isWindows1252 = bad > 0 && this.fitsWindows1252 && (isAccident || name !== undefined);
    return isWindows1252 ? { name: WINDOWS_1252, hasFaults: false } : { name: 'utf-8', hasFaults: bad > 0 };
  }

  private addByte(byte: number): void {
    if (byte <= 0x9d && NOT_IN_WINDOWS_1252.has(byte)) this.fitsWindows1252 = false;
    if (this.awaited > 0) {
      const fits = byte >= this.lowest && byte <= this.highest;
      this.lowest = 0x80;
      this.highest = 0xbf;
      this.awaited = fits ? this.awaited - 1 : 0;
      if (!fits) this.bad++;
      else if (this.awaited === 0) this.endSequence();
      if (fits || byte < 0x80) return;
    }
    if (byte < 0xc2 || byte > 0xf4) this.bad++;
    else this.beginSequence(byte);
  }

  private endSequence(): void {
    this.good++;
    if (this.lead > 0xc5 && this.lead !== 0xe2 && this.lead < 0xef && !this.followsSequence) this.doubtful++;
    this.followsSequence = true;
  }

  private beginSequence(byte: number): void {
    this.lead = byte;
    this.awaited = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    if (byte === 0xe0) this.lowest = 0xa0;
    else if (byte === 0xf0) this.lowest = 0x90;
    else if (byte === 0xed) this.highest = 0x9f;
    else if (byte === 0xf4) this.highest = 0x8f;
  }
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
