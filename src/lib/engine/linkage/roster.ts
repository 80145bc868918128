// A job's patients as they are stored for its disclosure record, with the keyed hashes by which each is traced back.
import type { LazyList } from '../../compact/lists';
import type { Definitions } from '../../fhir/model/definitions';
import type { Matched } from '../plan/decide';
import { sourceFactsOf, type Plan } from '../plan/plan';
import { listMembers, type Member } from '../plan/roster';
import type { KeyedHash } from './digests';
import { fingerprintOf, type Fingerprint } from './row';

/** What it takes to find a resource at its source, and to know it from another under the same id. Its digest and traits may be cut short. */
export type ShortFingerprint = Pick<Fingerprint, 'hash' | 'digest' | 'source' | 'traits'>;

export interface RosterEntry extends Member {
  /** Linkage would not do: a zip has none, and neither has a Patient whose outcome is unknown. */
  lead?: ShortFingerprint;
  /** From `pseudonymKeyOf`, for each identifier that de-identification has left the Patient. */
  pseudonyms?: string[];
}

interface RosterOptions {
  definitions: Definitions;
  /** Absent where the user wants no linkage. */
  hash?: KeyedHash;
  /** For a download, and for the files of an `$import`. */
  referenceInZip?: (node: number) => string;
}

export function rosterOf(matched: Matched, plan: Plan, options: RosterOptions): LazyList<RosterEntry> {
  const { definitions, hash, referenceInZip } = options;
  return listMembers(matched, plan, definitions).map((member) => {
    // Only someone of whom the job sends something is traced back.
    if (member.node === undefined || Object.keys(member.nodes).length === 0) return member;
    const reference = member.reference ?? referenceInZip?.(member.node);
    if (!hash) return { ...member, reference };
    const patient = matched.nodes.at(member.node);
    const pseudonyms = patient.summary.sentIdentifiers?.map(([, value]) => pseudonymKeyOf(hash, value));
    const whole = fingerprintOf(hash, patient.identity, sourceFactsOf(matched.nodes, patient));
    const lead = {
      hash: whole.hash,
      digest: shortHash(whole.digest),
      source: whole.source,
      traits: whole.traits.map(shortHash),
    };
    return { ...member, pseudonyms, lead, reference };
  });
}

/** Keyed, since rules of one's own may let a real identifier through. */
export function pseudonymKeyOf(hash: KeyedHash, value: string): string {
  return shortHash(hash(`pseudonym ${value}`));
}

/** Enough of a keyed hash to tell it from a million others. */
export function shortHash(hash: string): string {
  return hash.slice(0, 16);
}
