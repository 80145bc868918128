// A row as bytes and back, alike in every host. JSON alone would lose maps, sets, bytes and `undefined`.
import { isRecord } from './checks';

/** A text from this length on follows the JSON as it is, which spares escaping each of its quotes. */
const LONG_TEXT = 200;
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
  return encoder.encode([head, '\n', ...texts].join(''));
}

export function fromBytes(bytes: Uint8Array): object {
  let offset = 0;
  const text = decoder.decode(bytes);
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
