// Merges one target's linkage from a backup into the store. Of each side, only where its rows stand is in memory.
import { PairLists } from '../../compact/by-number';
import { hashesInFlight } from '../../engine/job/journal';
import type { LinkageRow } from '../../engine/linkage/row';
import { append, at, RecentlyUsed } from '../../engine/plan/collections';
import { clearUnknown, FORGOTTEN, RESTORED } from '../../engine/store/linkage';
import { awaitInside, modify, readRows, requireRow, rowsOf, type Store } from '../../engine/store/store';
import { compareTimes, compareWrites } from '../../fhir/resource';
import type { BackupChunk, BackupLinkage } from './snapshot';

const CACHED_CHUNKS = 64;

/**
 * What is known of a hash. `ADDED`: the backup's latest row is later than the store's. `TAKEN`: it is that, or the same.
 * `BEGUN`: one of its rows has been appended. `ANSWERED`: the store has a copy that is later than all in the backup.
 */
const [ADDED, TAKEN, BEGUN, ANSWERED] = [1, 2, 4, 8];

type StoredRow = { row: LinkageRow; chunk: number; slot: number; jobId: string };

export class LinkageMerge {
  /** By a hash's number in the backup: its flags, and the chunk and slot of each row that the store has of it. */
  private readonly flags: Uint8Array;
  private readonly stored = new PairLists();
  private readonly ownUnknown = new Set<string>();
  private readonly chunks = new RecentlyUsed<number, Promise<{ jobId: string; items: LinkageRow[] }>>(
    CACHED_CHUNKS,
  );

  /** For use in a transaction. */
  constructor(
    private readonly store: Store,
    private readonly target: string,
    private readonly theirs: BackupLinkage,
  ) {
    this.flags = new Uint8Array(theirs.hashes.size).fill(ADDED | TAKEN);
  }

  /** Comes first. Gives for how many resources the backup has later linkage, and for how many it has not. */
  async compare(): Promise<{ added: number; present: number }> {
    const { store, target, theirs, flags } = this;
    let isShared = false;
    for await (const { id = 0, items, unknown = [] } of readRows(store.linkage, { target })) {
      for (const hash of unknown) if (theirs.hashes.find(hash) !== undefined) this.ownUnknown.add(hash);
      for (const [slot, { hash, isUndone }] of items.entries()) {
        const number = theirs.hashes.find(hash);
        if (number === undefined) continue;
        this.stored.add(number, id, slot);
        flags[number] = isUndone ? 0 : ANSWERED;
        isShared = true;
      }
    }
    for (const chunk of isShared ? theirs.chunks : [])
      for (const { row, number, isLatest } of await this.rowsIn(chunk)) {
        const own = isLatest && (await this.storedRows(number)).at(-1)?.row;
        if (!own) continue;
        const isAnswered = !own.isUndone && supersedes(own, row);
        if (supersedes(row, own)) flags[number] = ADDED | TAKEN;
        else flags[number] = (writeOf(own) === writeOf(row) ? TAKEN : 0) | (isAnswered ? ANSWERED : 0);
      }
    const counts = { added: 0, present: 0 };
    for (const [number] of theirs.latest) counts[this.has(number, ADDED) ? 'added' : 'present']++;
    return counts;
  }

  /**
   * Appends, so that plans made before are stale, and adds nothing of a resource that the store knows better. A row that
   * came earlier without its job moves to that job.
   */
  async mergeRows(): Promise<void> {
    const { store, target, flags } = this;
    /** By chunk, the slots whose rows have moved. */
    const moved = new Map<number, number[]>();
    for (const chunk of this.theirs.chunks) {
      const { jobId } = chunk;
      const byOwner = new Map<string, LinkageRow[]>();
      for (const { row, number, isLatest } of await this.rowsIn(chunk)) {
        if (!this.has(number, TAKEN)) continue;
        const twins = (await this.storedRows(number)).filter((one) => writeOf(one.row) === writeOf(row));
        const inPlace = twins.find((twin) => twin.jobId === (jobId ?? twin.jobId));
        // The last row of a hash counts, so once one of them is appended, all after it are too.
        if (inPlace && !(isLatest && this.has(number, ADDED)) && !this.has(number, BEGUN)) continue;
        flags[number] = at(flags, number) | BEGUN;
        const twin = inPlace ?? twins.find((one) => one.jobId === RESTORED || one.jobId === FORGOTTEN);
        for (const one of twins) if (one.chunk === twin?.chunk) append(moved, one.chunk, one.slot);
        append(byOwner, jobId ?? twin?.jobId ?? RESTORED, twin?.row ?? row);
      }
      for (const [owner, items] of byOwner)
        await store.linkage.put({ jobId: owner, target, items, unknown: [] });
    }
    await modify(store.linkage, [...moved.keys()], (chunk) => {
      const slots = new Set(moved.get(chunk.id ?? 0));
      chunk.items = chunk.items.filter((_, slot) => !slots.has(slot));
    });
  }

  /** Takes the unknown outcomes of the chunks that pass. Gives how many outcomes have become unknown here. */
  async mergeUnknown(passes: (chunk: BackupChunk) => boolean): Promise<number> {
    const { store, target, theirs, ownUnknown } = this;
    // An open intent here is settled by its own job, which would not clear a restored unknown outcome.
    const inDoubt = new Set([...ownUnknown, ...hashesInFlight(await rowsOf(store.lanes, { target }))]);
    const before = inDoubt.size;
    const isAnswered = (hash: string): boolean => this.has(theirs.hashes.find(hash), ANSWERED);
    const ofJobs = new Set<string>();
    for (const { jobId: owner = RESTORED, unknown } of theirs.chunks.filter(passes)) {
      const open = unknown.filter((hash) => !isAnswered(hash) && (owner !== RESTORED || !inDoubt.has(hash)));
      for (const hash of open) inDoubt.add(hash);
      for (const hash of owner === RESTORED ? [] : open) ofJobs.add(hash);
      if (open.length > 0) await store.linkage.put({ jobId: owner, target, items: [], unknown: open });
    }
    if (ownUnknown.size > 0) {
      // An earlier backup left these open, and this one tells what became of them, or whose they are.
      const stillUnknown = new Set(theirs.chunks.flatMap(({ unknown }) => unknown));
      const isSettled = (hash: string): boolean =>
        ofJobs.has(hash) || (!stillUnknown.has(hash) && this.has(theirs.hashes.find(hash), ADDED));
      await clearUnknown(store, RESTORED, (hash, base) => base === target && isSettled(hash));
    }
    return inDoubt.size - before;
  }

  private has(number: number | undefined, flag: number): boolean {
    return number !== undefined && (at(this.flags, number) & flag) !== 0;
  }

  private async rowsIn({
    items,
    start,
  }: BackupChunk): Promise<Array<{ row: LinkageRow; number: number; isLatest: boolean }>> {
    const { hashes, latest } = this.theirs;
    return (items ? await awaitInside(this.store, items()) : []).map((row, index) => {
      const number = hashes.find(row.hash) as number;
      return { row, number, isLatest: latest.get(number) === start + index };
    });
  }

  /** Oldest first. */
  private async storedRows(number: number): Promise<StoredRow[]> {
    const rows: StoredRow[] = [];
    for (const [chunk, slot] of this.stored.get(number)) {
      const { jobId, items } = await this.chunks.get(chunk, () => requireRow(this.store.linkage, chunk));
      rows.push({ row: at(items, slot), chunk, slot, jobId });
    }
    return rows;
  }
}

/** The same for two records of one write. */
function writeOf({ hash, digest, reference, written, isUndone = false }: LinkageRow): string {
  return [hash, digest, reference, written.version, written.updated, isUndone].join(' ');
}

/** False where nothing tells which is later. */
export function supersedes(row: LinkageRow | undefined, other: LinkageRow | undefined): boolean {
  if (!row || !other) return row !== undefined;
  const undoneLead = Number(row.isUndone ?? false) - Number(other.isUndone ?? false);
  if (row.reference === other.reference) return (compareWrites(row.written, other.written) || undoneLead) > 0;
  // That one of two copies was deleted says nothing of the other.
  return (-undoneLead || compareTimes(row.written, other.written)) > 0;
}
