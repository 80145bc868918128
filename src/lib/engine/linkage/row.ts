import { shareNoMatchKey } from '../../fhir/identify';
import { typeIn } from '../../fhir/reference';
import { compareStamps, compareTimes, compareWrites, type Stamp } from '../../fhir/resource';
import { personKeysOf, type PersonKeys } from '../plan/patient-keys';
import type { SourceFacts } from '../plan/plan';
import type { KeyedHash } from './digests';

/** The source's side of a row, as keyed hashes. These hold no id or content, and no guess can be tested without the key. */
export interface Fingerprint {
  /** The hash of the source identity. */
  hash: string;
  /** The hash of the content's digest. */
  digest: string;
  /** The same of the content after the transforms, if they changed it. */
  altered?: string;
  source: Stamp;
  /** The hashes of a patient's match keys. Stored rows and backups have this name for them. */
  traits: string[];
  /** The hashes by which a withdrawal recognises a patient, where a transform has changed the copy so that it cannot. */
  personKeys?: PersonKeys;
  /** The hashes of the identities of the patients that a resource from a file is about. */
  patients?: string[];
  /** What was written is not this content, but the user's correction of it. */
  isCorrected?: boolean;
  /** The key of the recipe whose job created the copy. Absent if the target had it, or in a row from before schema 6. */
  madeBy?: string;
  /** The resource is the target's own, and stands for the source's. */
  isMatch?: boolean;
}

export interface LinkageRow extends Fingerprint {
  /** `Type/id` on the target. */
  reference: string;
  /** The version and time that the target gave the write. */
  written: Stamp;
  /** Earlier versions with the same content, if an undo has written that anew. */
  formerly?: Stamp[];
  /** A digest of where its references pointed on the target. */
  links: string;
  /** An undo, a sync or a withdrawal has deleted the copy. The row still keeps a derived id from being reused for another resource. */
  isUndone?: boolean;
}

/** Rows as they were stored together, oldest first. */
export interface LinkageChunk {
  items: LinkageRow[];
  /** The hashes of what may or may not have arrived. */
  unknown?: string[];
}

export function fingerprintOf(hash: KeyedHash, identity: string, facts: SourceFacts): Fingerprint {
  const { digest, altered, stamp, matchKeys, patients, madeBy, isMatch } = facts;
  // With the identity mixed in, equal birth dates do not show as equal hashes.
  const traits = matchKeys.map((key) => hash(`${identity} ${key}`));
  const fingerprint: Fingerprint = { hash: hash(identity), digest: hash(digest), source: stamp, traits };
  if (altered) fingerprint.altered = hash(altered);
  if (altered && matchKeys.length > 0) fingerprint.personKeys = hashPersonKeys(hash, matchKeys);
  if (patients) fingerprint.patients = patients.map((patient) => hash(`${identity} ${patient}`));
  if (madeBy) fingerprint.madeBy = madeBy;
  if (isMatch) fingerprint.isMatch = isMatch;
  return fingerprint;
}

/** Joins the two halves without a spread. Node 20 takes a microsecond for each field that follows a spread, and a job makes a row for each resource. */
export function rowOf(fingerprint: Fingerprint, copy: Omit<LinkageRow, keyof Fingerprint>): LinkageRow {
  return Object.assign({}, fingerprint, copy);
}

export function hashPersonKeys(hash: KeyedHash, matchKeys: string[]): PersonKeys {
  const { identifiers, sure, likely } = personKeysOf(matchKeys);
  return { identifiers: identifiers.map(hash), sure: sure.map(hash), likely: likely.map(hash) };
}

/** Why changed content may be another resource under the old id, as after a wipe of the source. */
export function signOfReusedId(before: Fingerprint, now: Fingerprint): string | undefined {
  const [a, b] = [before.source, now.source];
  const isSameVersion =
    a.version === undefined ? a.updated !== undefined && a.updated === b.updated : a.version === b.version;
  if (isSameVersion || compareStamps(b, a) < 0) return 'its version has not advanced';
  if (!shareNoMatchKey(before.traits, now.traits)) return undefined;
  return 'it has no identifier or name in common with that';
}

/** A numbered version that has advanced shows that the resource itself was moved to another patient. */
export function isOfOtherPatient(before: Fingerprint, now: Fingerprint): boolean {
  const hasAdvanced = compareStamps({ version: now.source.version }, { version: before.source.version }) > 0;
  return !hasAdvanced && shareNoMatchKey(before.patients ?? [], now.patients ?? []);
}

export type LedgerRow = Pick<
  LinkageRow,
  'hash' | 'reference' | 'written' | 'source' | 'isUndone' | 'isMatch'
> & {
  /** How many rows were stored after it. */
  age: number;
};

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
    for (const { hash, reference, written, source, isUndone, isMatch } of items.toReversed()) {
      const others = this.rowsAt(reference);
      if (others.some((other) => other.hash === hash)) continue;
      const row = { hash, reference, written, source, isUndone, isMatch, age: this.count++ };
      this.byReference.set(reference, others.concat(row));
      if (!this.latest.has(hash)) this.latest.set(hash, row);
      this.types.add(typeIn(reference));
    }
  }

  /** The last write there of each resource that ever had this reference, even if its copy is now another. */
  rowsAt(reference: string): LedgerRow[] {
    return this.byReference.get(reference) ?? [];
  }

  /** Whether Ferry has put another resource at its reference since: over it, or after a wipe. A match shares its reference. */
  isDisplaced(row: LedgerRow): boolean {
    const mayShare = (other: LedgerRow): boolean | undefined =>
      (row.isMatch || other.isMatch) && !(Number(other.written.version) <= Number(row.written.version));
    return this.rowsAt(row.reference).some(
      (other) => other !== row && isLater(other, row) && !mayShare(other),
    );
  }
}

/** Whether `a` was written after `b`. The target's times come first, since restored rows are stored out of their order. */
function isLater(a: LedgerRow, b: LedgerRow): boolean {
  if (Number.isNaN(compareTimes(a.written, b.written))) return a.age < b.age;
  return compareWrites(a.written, b.written) > 0;
}
