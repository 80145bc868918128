import { FerryError, messageOf } from '../client/errors';
import { parseJson, type Json } from '../fhir/json';

export async function readBytes(content: Blob): Promise<Uint8Array> {
  const buffer = await content.arrayBuffer().catch((error: unknown) => {
    throw new FerryError(`The browser could not open it (${messageOf(error)}). Choose it again.`);
  });
  return new Uint8Array(buffer);
}

/** Reads a text as one JSON document, or says why it is not one. A transfer reads more: see files.ts. */
export function parseText(text: string): Json {
  if (text.trim() === '') throw new FerryError('It is empty.');
  if (/^\s*</.test(text))
    throw new FerryError(
      'It is XML or HTML, and only JSON is read here. The preview of a transfer validates FHIR XML.',
    );
  try {
    return parseJson(text);
  } catch (error) {
    if (/^\s*\{.*\}\s*\n\s*\{/.test(text)) {
      throw new FerryError(
        'It holds one JSON document to a line (NDJSON), and only one is read here. The preview of a transfer validates NDJSON.',
      );
    }
    throw new FerryError(
      `It is not valid JSON: ${messageOf(error)}. Mend it, or export it again as FHIR JSON.`,
    );
  }
}

export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new FerryError('It is compressed with gzip. Unpack it first.');
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) throw new FerryError('It is a zip archive. Unpack it first.');
  const encoding = encodingOf(bytes);
  try {
    // A lenient decoder would put U+FFFD into patients' names.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new FerryError(
      `It is not ${encoding.toUpperCase()} text. If it is FHIR JSON, save it again as UTF-8.`,
    );
  }
}

/** JSON starts with an ASCII character, so a zero byte marks UTF-16 as surely as a byte-order mark does. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
