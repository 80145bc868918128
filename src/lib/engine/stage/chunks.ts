// Gathers what is staged into chunks, and stores those with the source's cursors while the next are made.
import type { Run } from '../run/run';
import type { Cursor } from '../sources/source';
import { saveChunks, type Chunk } from '../store/staging';
import type { ElementCounter } from './element-counter';

const [CHUNK_ENTRIES, CHUNK_BYTES] = [200, 1_000_000];
/** A transaction of the store costs about as much as a chunk. So after the first many, a quick source's are stored several at a time. */
const [LONE_CHUNKS, CHUNKS_AT_ONCE, GATHER_MS] = [25, 4, 100];
/**
 * Each stored cursor ends a chunk, and small chunks are slow. So after this many cursors, only one a second is
 * stored.
 */
const FREE_CURSORS = 100;

export class Chunks {
  /** The chunk that is being filled. */
  open = emptyChunk();
  /** The number of that chunk, and its size. */
  index = 0;
  bytes = 0;
  /** Earlier chunks that are still to be stored. */
  private readonly full: Chunk[] = [];
  private saving = Promise.resolve();
  private savingSince = -Infinity;
  /** What the source's pages have carried since a cursor was last stored. */
  private readonly unsaved: Cursor = [];
  private cursors = 0;
  private lastSaved = 0;

  constructor(
    private readonly run: Run,
    private readonly counter?: ElementCounter,
  ) {}

  get isFull(): boolean {
    return this.open.summaries.length >= CHUNK_ENTRIES || this.bytes >= CHUNK_BYTES;
  }

  /** Ends a full chunk. */
  async next(): Promise<void> {
    const isQuick = this.run.environment.clock.now() - this.savingSince < GATHER_MS;
    const mayWait = this.index >= LONE_CHUNKS && this.bytes < CHUNK_BYTES && isQuick;
    this.end();
    if (!mayWait || this.full.length >= CHUNKS_AT_ONCE) await this.beginSaving();
  }

  /** Called when all that comes before the cursor is in chunks. */
  async reach(cursor: Cursor): Promise<void> {
    const now = this.run.environment.clock.now();
    for (const item of cursor) this.unsaved.push(item);
    if (this.cursors++ >= FREE_CURSORS && now - this.lastSaved < 1000) return;
    this.lastSaved = now;
    this.open.cursor = this.unsaved.splice(0);
    await this.flush();
  }

  async flush(): Promise<void> {
    this.end();
    await this.beginSaving();
    await this.saving;
  }

  private end(): void {
    const { cursor, ...lists } = this.open;
    if (!cursor && !this.counter?.hasCounts && Object.values(lists).every(({ length }) => length === 0))
      return;
    this.open.elements = this.counter?.take();
    this.full.push(this.open);
    [this.open, this.bytes] = [emptyChunk(), 0];
    this.index++;
  }

  private async beginSaving(): Promise<void> {
    await this.saving;
    const { store, job, environment } = this.run;
    const chunks = this.full.splice(0);
    if (chunks.length === 0) return;
    const first = this.index - chunks.length;
    this.savingSince = environment.clock.now();
    // A pause may have begun another save meanwhile. No cursor may be stored past a chunk that has failed.
    this.saving = this.saving.then(() => saveChunks(store, job.id, first, chunks));
    // Whoever awaits the saves next hears of a failure.
    this.saving.catch(() => {});
  }
}

function emptyChunk(): Chunk {
  return {
    summaries: [],
    bodies: [],
    losses: [],
    deletions: [],
    asked: [],
    matches: [],
    people: [],
    findings: [],
  };
}
