import { parseJson } from '../fhir/json';
import type { Resource } from '../fhir/resource';
import { at } from '../plan/collections';
import type { BodyPlace } from '../plan/head';
import { loadBodies } from '../store/staged';
import type { Run } from './run';

const CACHED_CHUNKS = 64;

/** Reads staged resources. A transaction's entries mostly lie in a few chunks, so the recent ones are kept. */
export class Bodies {
  private readonly chunks = new Map<number, Promise<string[]>>();

  constructor(private readonly run: Run) {}

  /** A fresh copy, which the caller may change. */
  async read({ chunk, slot }: BodyPlace): Promise<Resource> {
    const bodies = this.chunks.get(chunk) ?? loadBodies(this.run.db, this.run.job.id, chunk);
    this.chunks.delete(chunk);
    this.chunks.set(chunk, bodies);
    if (this.chunks.size > CACHED_CHUNKS) this.chunks.delete(this.chunks.keys().next().value ?? chunk);
    return parseJson(at(await bodies, slot)) as Resource;
  }
}
