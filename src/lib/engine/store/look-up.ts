// What look-up and export read. Nothing here writes.
import { FerryError } from '../../client/errors';
import type { Store } from './store';
import type { LinkageChunk } from '../linkage/row';

const CHUNKS_AT_ONCE = 50;

/** Linkage outlives its jobs, so they cannot tell. */
export async function linkedTargets(store: Store): Promise<string[]> {
  return (await store.linkage.orderBy('target').uniqueKeys()).map(String);
}

/** Reads a few at a time, so that a million rows are never in memory whole. */
export async function* linkageNewestFirst(store: Store, target: string): AsyncGenerator<LinkageChunk> {
  const ids = (await store.linkage.where({ target }).primaryKeys()).reverse();
  for (let start = 0; start < ids.length; start += CHUNKS_AT_ONCE) {
    for (const chunk of await store.linkage.bulkGet(ids.slice(start, start + CHUNKS_AT_ONCE))) {
      if (!chunk) throw new FerryError('The linkage changed while Ferry was reading it. Try again.');
      yield chunk;
    }
  }
}
