import { appendFileSync, closeSync, existsSync, mkdirSync, mkdtempSync, openSync } from 'node:fs';
import { readSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';

export const CACHE = join(tmpdir(), 'ferry-bench');
const CHUNK_BYTES = 1 << 20;

/** A folder in the cache. It gets its name only once it is full, so an interrupted run leaves no half of one. */
export function cachedFolder(name, fill) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  const draft = scratchFolder();
  fill(draft.path);
  renameSync(draft.path, folder);
  draft.remove();
  return folder;
}

/** It is removed when the process ends, at the latest. */
export function scratchFolder() {
  mkdirSync(CACHE, { recursive: true });
  const path = mkdtempSync(join(CACHE, 'scratch-'));
  const remove = () => {
    process.off('exit', remove);
    rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  };
  process.on('exit', remove);
  return { path, remove };
}

export function* linesOf(path) {
  const file = openSync(path);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const decoder = new StringDecoder();
  let rest = '';
  try {
    for (let size; (size = readSync(file, chunk)) > 0;) {
      const lines = (rest + decoder.write(chunk.subarray(0, size))).split('\n');
      rest = lines.pop();
      for (const line of lines) if (line.trim()) yield line;
    }
    if (rest.trim()) yield rest;
  } finally {
    closeSync(file);
  }
}

export function readRange(file, start, length) {
  const bytes = Buffer.allocUnsafe(length);
  readSync(file, bytes, 0, length, start);
  return bytes;
}

export class BufferedFile {
  pending = '';

  constructor(path) {
    this.path = path;
  }

  write(text) {
    this.pending += text;
    if (this.pending.length > CHUNK_BYTES) this.flush();
  }

  flush() {
    appendFileSync(this.path, this.pending);
    this.pending = '';
  }
}
