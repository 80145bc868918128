import { parseJson } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import { CACHED_CHUNKS } from '../plan/batches';
import { at } from '../plan/collections';
import type { BodyPlace } from '../plan/head';
import { RecentlyUsed } from '../plan/recently-used';
import { loadBodies } from '../store/staged';
import type { Run } from './run';

/** Reads staged resources. A transaction's entries mostly lie in a few chunks, so the recent ones are kept. */
export class Bodies {
  private readonly chunks = new RecentlyUsed<number, Promise<string[]>>(CACHED_CHUNKS);

  constructor(private readonly run: Run) {}

  /** A fresh copy, which the caller may change. */
  async read({ chunk, slot }: BodyPlace): Promise<Resource> {
    const bodies = this.chunks.get(chunk, () => loadBodies(this.run.store, this.run.job.id, chunk));
    return parseJson(at(await bodies, slot)) as Resource;
  }
}
