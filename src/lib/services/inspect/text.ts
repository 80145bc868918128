import { FerryError } from '../../client/errors';
import { unicodeFormOf } from '../../engine/sources/files/content';
import { containerOf } from '../../engine/sources/files/format';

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
