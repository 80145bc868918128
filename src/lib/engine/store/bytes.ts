// A row as bytes and back, alike in every host. JSON alone would lose maps, sets, bytes and `undefined`.
import { isRecord } from './checks';
import { compress, compressedBound, decompress, SLACK_BYTES } from './lz4';

/** A text from this length on follows the JSON as it is, which spares escaping each of its quotes. */
const LONG_TEXT = 200;
/** A database cannot compress what is sealed, and takes longer to store a text from this length on than LZ4 takes to shrink it. */
const WORTH_COMPRESSING = 4000;
/** What is compressed begins with a zero, which no JSON does, and with the length of its UTF-8. */
const HEADER_BYTES = 5;
/** Reused from row to row, since allocating a buffer of a row's size costs more than filling it. */
const [textBuffer, compressedBuffer] = [
  new Uint8Array(2 ** 21),
  new Uint8Array(compressedBound(2 ** 21) + HEADER_BYTES),
];
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** One line of JSON, in which each array begins with its kind, and then the long texts. */
export function toBytes(row: object): Uint8Array<ArrayBuffer> {
  const texts: string[] = [];
  function tag(value: unknown): unknown {
    if (Number.isFinite(value)) return value;
    // UTF-8 has no lone surrogates, so JSON has to escape those.
    if (typeof value === 'string' && value.length >= LONG_TEXT && value.isWellFormed()) {
      texts.push(value);
      return ['text', value.length];
    }
    if (value === undefined) return ['undefined'];
    if (typeof value === 'number') return ['number', String(value)];
    if (Array.isArray(value)) return ['list', Array.from(value, tag)];
    if (value instanceof Map) return ['map', Array.from(value, tag)];
    if (value instanceof Set) return ['set', Array.from(value, tag)];
    if (value instanceof Uint8Array) return ['bytes', [...value]];
    return isRecord(value) ? mapFields(value, tag) : value;
  }
  const head = JSON.stringify(tag(row));
  return encode([head, '\n', ...texts].join(''));
}

function encode(text: string): Uint8Array<ArrayBuffer> {
  if (text.length < WORTH_COMPRESSING) return encoder.encode(text);
  const { read, written } = encoder.encodeInto(text, textBuffer);
  const fits = read === text.length;
  const plain = fits ? textBuffer.subarray(0, written) : encoder.encode(text);
  const bytes = fits ? compressedBuffer : new Uint8Array(compressedBound(plain.length) + HEADER_BYTES);
  new DataView(bytes.buffer).setUint32(1, plain.length);
  return bytes.slice(0, HEADER_BYTES + compress(plain, bytes.subarray(HEADER_BYTES)));
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] !== 0) return decoder.decode(bytes);
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(1);
  const plain = length + SLACK_BYTES <= textBuffer.length ? textBuffer : new Uint8Array(length + SLACK_BYTES);
  decompress(bytes.subarray(HEADER_BYTES), plain);
  return decoder.decode(plain.subarray(0, length));
}

export function fromBytes(bytes: Uint8Array): object {
  let offset = 0;
  const text = decode(bytes);
  const take = (length: number): string => text.slice(offset, (offset += length));
  function untag(value: unknown): unknown {
    if (!Array.isArray(value)) return isRecord(value) ? mapFields(value, untag) : value;
    const [kind, content] = value as [string, unknown[]];
    if (kind === 'undefined') return undefined;
    if (kind === 'text') return take(Number(content));
    if (kind === 'number') return Number(content);
    if (kind === 'bytes') return Uint8Array.from(content as number[]);
    const items = content.map(untag);
    if (kind === 'map') return new Map(items as Array<[unknown, unknown]>);
    return kind === 'set' ? new Set(items) : items;
  }
  return untag(JSON.parse(take(text.indexOf('\n') + 1))) as object;
}

function mapFields(record: object, map: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([field, value]) => [field, map(value)]));
}
