// Which shard a patient belongs to, and what a shard passes over as it reads a server. Planning alone decides whose a resource is, so reading passes over only what could never be this shard's.
import { digestOf } from '../../fhir/digest';
import { findLinks, type Link } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { idInUrl, parseRestReference, uuidIn } from '../../fhir/reference';
import type { SourceEntry } from './source';

/**
 * The shard, from 1, of the resource with this id, address or identity. Only the id counts, so that a patient has one
 * shard on a server and in its export. Shards of different releases must agree, so this may never change.
 */
export function shardOf(name: string, count: number): number {
  const id = idInUrl(name);
  return (parseInt(digestOf(`shard ${uuidIn(id) ?? id}`).slice(0, 12), 16) % count) + 1;
}

/** The patient whom a link of a server's resource names. Reading and planning must agree on this. */
export function patientIn({ kind, text }: Link): string | undefined {
  const reference = kind === 'reference' && text.includes('Patient/') ? parseRestReference(text) : undefined;
  return reference?.type === 'Patient' ? reference.address : undefined;
}

/** What a shard leaves to the others. The resources of records that it does not read cannot be counted. */
export type LeftToOthers = { patients: number; resources?: number };

/** The part of a server that one shard reads. */
export interface ShardPart {
  index: number;
  count: number;
  /** With `records`, the others' records are not asked for. With `matches`, what is theirs is not staged. */
  takes: 'records' | 'matches';
  /** Whether a type is never a patient's. Those are few, and an export may be the only way to get them. */
  isCommon(type: string): boolean;
}

/** Whether planning could never give the entry to this shard, unless something of the shard's refers to it. */
export function isOfOtherShards(
  part: ShardPart,
  definitions: Definitions,
  { resource, id = '' }: SourceEntry,
): boolean {
  const isOthers = (name: string): boolean => shardOf(name, part.count) !== part.index;
  if (resource.resourceType === 'Patient') return isOthers(id);
  const patients = findLinks(walk(definitions, resource)).flatMap((link) => patientIn(link) ?? []);
  if (patients.length > 0) return patients.every(isOthers);
  return !part.isCommon(resource.resourceType) && isOthers(id);
}
