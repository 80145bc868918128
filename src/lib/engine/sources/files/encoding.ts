import { FerryError } from '../../../client/errors';
import { asciiOf } from './content';

export interface Encoding {
  /** As TextDecoder names it. */
  name: string;
  /** Some bytes do not fit it, so a U+FFFD in the text may stand for something lost. */
  hasFaults: boolean;
}

export const WINDOWS_1252 = 'windows-1252';
const NOT_IN_WINDOWS_1252 = new Set([0x81, 0x8d, 0x8f, 0x90, 0x9d]);

/** JSON and XML start with ASCII, so a zero byte marks UTF-16 as surely as a byte-order mark does. */
export function unicodeFormOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Is shown all of a file's bytes, and then says how they are encoded. */
export interface EncodingSurvey {
  add(chunk: Uint8Array): void;
  conclude(): Encoding;
}

export function surveyEncoding(head: Uint8Array): EncodingSurvey {
  const form = unicodeFormOf(head);
  return form === 'utf-8' ? new ByteSurvey(declaredEncoding(head)) : new Utf16Survey(form);
}

function declaredEncoding(head: Uint8Array): string | undefined {
  const [, label] =
    /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(asciiOf(head.subarray(0, 200))) ?? [];
  // Bytes that are Unicode show it. A declaration that says so is often just a default.
  return label && !/^(utf|ucs|unicode)/i.test(label) ? label : undefined;
}

class Utf16Survey implements EncodingSurvey {
  private readonly decoder: TextDecoder;
  private hasFaults = false;

  constructor(private readonly name: string) {
    this.decoder = new TextDecoder(name, { fatal: true });
  }

  add(chunk: Uint8Array): void {
    try {
      if (!this.hasFaults) this.decoder.decode(chunk, { stream: true });
    } catch {
      this.hasFaults = true;
    }
  }

  conclude(): Encoding {
    return { name: this.name, hasFaults: this.hasFaults };
  }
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
