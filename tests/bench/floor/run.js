import { startHelper } from '../helper-process.js';

/** It parses with `JSON.parse`, and on the instant server it writes in the order in which it reads. */
export const FLOOR_IS_EXCUSED = ['respelled', 'earlyReferences'];

export async function runFloor({ source, ...job }) {
  const { call, stop } = startHelper(new URL('main.js', import.meta.url));
  try {
    return await call('copy', { ...job, source: source && { base: source.base, types: source.types } });
  } finally {
    await stop();
  }
}
