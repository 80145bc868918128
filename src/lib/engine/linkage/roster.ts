// A job's patients as they are stored for its disclosure record, with the keyed hashes by which each is traced back.
import type { Definitions } from '../../fhir/model/definitions';
import type { Matched } from '../plan/decide';
import { sourceFactsOf, type Plan } from '../plan/plan';
import { listMembers, type Member } from '../plan/roster';
import type { KeyedHash } from './digests';
import { fingerprintOf, type Fingerprint } from './row';

/** What it takes to find a resource at its source, and to know it from another under the same id. */
export type Lead = Pick<Fingerprint, 'hash' | 'digest' | 'source' | 'traits'>;

export interface RosterEntry extends Member {
  /** Of the source identity, where linkage has the rest. */
  hash?: string;
  /** For a zip, which has no linkage. */
  lead?: Lead;
  /** From `pseudonymKeyOf`, for each identifier that de-identification has left the Patient. */
  pseudonyms?: string[];
}

interface RosterOptions {
  definitions: Definitions;
  /** Absent where the user wants no linkage. */
  hash?: KeyedHash;
  referenceInZip?: (node: number) => string;
}

export function rosterOf(matched: Matched, plan: Plan, options: RosterOptions): RosterEntry[] {
  const { definitions, hash, referenceInZip } = options;
  return listMembers(matched, plan.outline().written, definitions).map((member) => {
    if (member.node === undefined || !hash) return member;
    const patient = matched.nodes.at(member.node);
    const pseudonyms = patient.summary.sentIdentifiers?.map(([, value]) => pseudonymKeyOf(hash, value));
    if (!referenceInZip) return { ...member, pseudonyms, hash: hash(patient.identity) };
    const whole = fingerprintOf(hash, patient.identity, sourceFactsOf(matched.nodes, patient));
    const lead = { hash: whole.hash, digest: whole.digest, source: whole.source, traits: whole.traits };
    return { ...member, pseudonyms, lead, reference: referenceInZip(member.node) };
  });
}

/** Keyed, since rules of one's own may let a real identifier through. */
export function pseudonymKeyOf(hash: KeyedHash, value: string): string {
  return hash(`pseudonym ${value}`).slice(0, 24);
}
