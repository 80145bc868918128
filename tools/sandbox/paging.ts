import { randomUUID } from 'node:crypto';
import type { Include } from './includes';
import { Refusal } from './outcome';
import type { LiveVersion } from './store';

/** A search's result as it stood when the search ran. */
export interface Snapshot {
  matches: LiveVersion[];
  includes: Include[];
  hasIdsOnly?: boolean;
}

const KEPT_SNAPSHOTS = 1000;

/** Knows the page sizes, and keeps snapshots for `next` links and repeated searches. */
export class Pager {
  readonly #snapshots = new Map<string, Snapshot>();
  readonly #results = new Map<string, Snapshot>();
  readonly #counts = new Map<string, number>();
  readonly #pageSize: number;
  readonly #maxPageSize: number;

  constructor(pageSize: number, maxPageSize: number) {
    this.#pageSize = pageSize;
    this.#maxPageSize = maxPageSize;
  }

  pageSize(requested: number | undefined): number {
    return Math.min(requested ?? this.#pageSize, this.#maxPageSize);
  }

  keep(snapshot: Snapshot, id: string = randomUUID()): string {
    this.#snapshots.delete(id);
    this.#snapshots.set(id, snapshot);
    const [oldest] = this.#snapshots.keys();
    if (oldest && this.#snapshots.size > KEPT_SNAPSHOTS) this.#snapshots.delete(oldest);
    return id;
  }

  recall(id: string): Snapshot {
    const snapshot = this.#snapshots.get(id);
    if (!snapshot) throw new Refusal(410, `Search ${id} is unknown or has expired.`);
    return snapshot;
  }

  /** The result that a search had the first time. */
  cached(url: string, fresh: Snapshot): Snapshot {
    const snapshot = this.#results.get(url) ?? fresh;
    this.#results.set(url, snapshot);
    return snapshot;
  }

  /** The count that a history had the first time. */
  cachedCount(path: string, fresh: number): number {
    const count = this.#counts.get(path) ?? fresh;
    this.#counts.set(path, count);
    return count;
  }

  wipe(): void {
    this.#counts.clear();
    this.#results.clear();
    this.#snapshots.clear();
  }
}
