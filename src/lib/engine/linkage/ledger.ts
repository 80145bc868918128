import { typeIn } from '../../fhir/reference';
import { compareTimes, compareWrites } from '../../fhir/resource';
import type { LinkageChunk, LinkageRow } from './row';

export interface LedgerRow extends Pick<
  LinkageRow,
  'hash' | 'reference' | 'written' | 'source' | 'isUndone'
> {
  /** How many rows were stored after it. */
  age: number;
}

/** One target's linkage, as much of it as a look-up needs. */
export class Ledger {
  /** By hash. */
  readonly latest = new Map<string, LedgerRow>();
  /** The hashes of what may or may not have arrived. */
  readonly unknown = new Set<string>();
  readonly types = new Set<string>();
  private readonly byReference = new Map<string, LedgerRow[]>();
  private count = 0;

  /** Takes the newest chunk first. */
  add({ items, unknown = [] }: LinkageChunk): void {
    for (const hash of unknown) this.unknown.add(hash);
    for (const { hash, reference, written, source, isUndone } of items.toReversed()) {
      const others = this.rowsAt(reference);
      if (others.some((other) => other.hash === hash)) continue;
      const row = { hash, reference, written, source, isUndone, age: this.count++ };
      this.byReference.set(reference, others.concat(row));
      if (!this.latest.has(hash)) this.latest.set(hash, row);
      this.types.add(typeIn(reference));
    }
  }

  /** The last write there of each resource that ever had this reference, even if its copy is now another. */
  rowsAt(reference: string): LedgerRow[] {
    return this.byReference.get(reference) ?? [];
  }

  /** Whether Ferry has put another resource at its reference since: over it, or after a wipe. */
  isDisplaced(row: LedgerRow): boolean {
    return this.rowsAt(row.reference).some((other) => other !== row && isLater(other, row));
  }
}

/** The target's times come first, since restored rows are stored out of their order. */
function isLater(a: LedgerRow, b: LedgerRow): boolean {
  if (Number.isNaN(compareTimes(a.written, b.written))) return a.age < b.age;
  return compareWrites(a.written, b.written) > 0;
}
