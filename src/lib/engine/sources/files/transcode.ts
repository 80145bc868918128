import type { Chunks } from './content';
import { WINDOWS_1252, type Encoding } from './encoding';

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
