import { concatBytes } from '@noble/hashes/utils.js';
import { messageOf } from '../../../client/errors';
import { LINE_FEED, parseJson } from '../../../fhir/json';
import { isResource, type Resource } from '../../../fhir/resource';
import { chunksOf } from '../files/content';
import { isBlank } from '../files/json/bytes';
import { MAX_RESOURCE_BYTES, TOO_LARGE } from '../files/limits';

export type Line = { number: number } & ({ resource: Resource } | { resource?: undefined; fault: string });

/** A lenient decoder would put U+FFFD into patients' names. */
const decoder = new TextDecoder('utf-8', { fatal: true });

/** The lines of NDJSON that are not blank, about a megabyte of them at a time. */
export async function* readLines(file: Blob): AsyncGenerator<Line[]> {
  let parts: Uint8Array[] = [];
  let [size, number] = [0, 0];
  const add = (part: Uint8Array): void => {
    if ((size += part.length) <= MAX_RESOURCE_BYTES) parts.push(part);
  };
  const end = (): Line[] => {
    number++;
    const lines =
      size > MAX_RESOURCE_BYTES ? [{ number, fault: TOO_LARGE }] : parseLine(concatBytes(...parts), number);
    [parts, size] = [[], 0];
    return lines;
  };
  for await (const chunk of chunksOf(file)) {
    const lines: Line[] = [];
    let start = 0;
    for (let stop; (stop = chunk.indexOf(LINE_FEED, start)) >= 0; start = stop + 1) {
      add(chunk.subarray(start, stop));
      lines.push(...end());
    }
    add(chunk.subarray(start));
    yield lines;
  }
  yield end();
}

function parseLine(bytes: Uint8Array, number: number): Line[] {
  if (bytes.every(isBlank)) return [];
  try {
    const value = parseJson(decoder.decode(bytes));
    return [
      isResource(value) ? { number, resource: value } : { number, fault: 'It is not a FHIR resource.' },
    ];
  } catch (error) {
    const fault =
      error instanceof SyntaxError ? `It is not valid JSON: ${messageOf(error)}.` : 'It is not UTF-8 text.';
    return [{ number, fault }];
  }
}
