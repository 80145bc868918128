import { FerryError, messageOf } from '../../client/errors';
import { unicodeFormOf } from '../../engine/sources/files/encoding';
import { containerOf } from '../../engine/sources/files/signatures';
import { parseJson, type Json } from '../../fhir/json';

/** Reads a text as one JSON document, or says why it is not one. A transfer reads more: see sources/files.ts. */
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
    const message = `It is not valid JSON: ${messageOf(error)}. Mend it, or export it again as FHIR JSON.`;
    throw Object.assign(new FerryError(message, 'bad-input'), { cause: error });
  }
}

export function decodeText(bytes: Uint8Array): string {
  const container = containerOf(bytes);
  if (container)
    throw new FerryError(
      `It is ${container === 'zip' ? 'a zip archive' : 'compressed with gzip'}. Unpack it first.`,
    );
  const encoding = unicodeFormOf(bytes);
  try {
    // A lenient decoder would put U+FFFD into patients' names.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new FerryError(
      `It is not ${encoding.toUpperCase()} text. If it is FHIR JSON, save it again as UTF-8.`,
    );
  }
}
