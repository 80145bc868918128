import { LINE_FEED, RETURN, SPACE, TAB } from '../../../../fhir/json';

export function isLineEnd(byte: number | undefined): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

export function isBlank(byte: number | undefined): boolean {
  return byte === SPACE || byte === LINE_FEED || byte === RETURN || byte === TAB;
}

/** The length of what joining files leaves between documents: a byte-order mark, Ctrl-Z or a record separator. */
export function seamAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0x1a || bytes[at] === 0x1e) return 1;
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function textOf(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}
