// Reads a reply's body as it streams in, so that no reply can fill the tab's memory.
import { concatBytes } from '@noble/hashes/utils.js';

/** Room for a resource of 200 MB, the most that a file may hold, and for a Bundle around it. */
export const MAX_REPLY_BYTES = 210_000_000;
const PART_BYTES = 4_000_000;
/** Few enough to pass as arguments. */
const MAX_CHUNKS = 10_000;

export type NoteProgress = (bytes: number) => void;

export class TooLargeError extends Error {
  constructor(limit: number) {
    super(`larger than ${limit / 1e6} MB`);
  }
}

/** The whole body. The limit counts bytes after any Content-Encoding is undone. */
export async function readBytes(
  response: Response,
  noteProgress: NoteProgress,
  limit = MAX_REPLY_BYTES,
): Promise<ArrayBuffer> {
  const { parts, rest } = await readParts(response, noteProgress, limit);
  if (parts.length > 0) return new Blob([...parts, ...rest]).arrayBuffer();
  return concatBytes(...rest).buffer as ArrayBuffer;
}

/** For a file of any size, which is then read as a stream. */
export async function readBlob(response: Response, noteProgress: NoteProgress): Promise<Blob> {
  const { parts, rest } = await readParts(response, noteProgress, Infinity);
  return new Blob([...parts, ...rest]);
}

/** Hands the body to the browser part by part, so that a large one can lie on disk. */
async function readParts(
  { body, headers }: Response,
  noteProgress: NoteProgress,
  limit: number,
): Promise<{ parts: Blob[]; rest: Array<Uint8Array<ArrayBuffer>> }> {
  const reader = body?.getReader();
  const refuseBeyondLimit = (bytes: number): void => {
    if (bytes <= limit) return;
    reader?.cancel().catch(() => {});
    throw new TooLargeError(limit);
  };
  refuseBeyondLimit(Number(headers.get('Content-Length')) || 0);
  const parts: Blob[] = [];
  let rest: Array<Uint8Array<ArrayBuffer>> = [];
  let [total, held] = [0, 0];
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    const { length } = next.value;
    refuseBeyondLimit((total += length));
    noteProgress(length);
    rest.push(next.value);
    if ((held += length) < PART_BYTES && rest.length < MAX_CHUNKS) continue;
    parts.push(new Blob(rest));
    [rest, held] = [[], 0];
  }
  return { parts, rest };
}
