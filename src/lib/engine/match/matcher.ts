// What the target already has. This is the seam that matchers plug into, and the tools that they share.
import { matchKeyOfIdentifier, matchKeysOf, shareNoMatchKey } from '../../fhir/identify';
import { objectIn, type Json } from '../../fhir/json';
import { parseRestReference, typeIn } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import type { Guarantee } from '../job/facts';
import type { Job } from '../job/job';
import type { PlanRecord } from '../job/journal';
import type { Matched } from '../plan/decide';
import { isNode, type LinkTarget, type Nodes } from '../plan/nodes';
import type { Preview } from '../plan/plan';
import type { Unresolved } from '../plan/resolve';
import type { Summaries } from '../plan/summary-table';
import { Run } from '../run/run';
import type { Deletion } from '../sources/source';
import { listJobs } from '../store/jobs';
import type { MadeCopies } from '../store/selections';
import type { LineMatches } from './line-matches';

/**
 * Adds what it finds to `matching`. A matcher only reads, and leaves alone the nodes that an earlier one has matched
 * unless it is there to refuse a match. preview/planning.ts has the list.
 */
export type Matcher = (run: Run, matching: Matching) => Promise<void>;

/** The input, and the one result that all matchers share. */
export interface Matching extends Matched {
  dataSet: string;
  /** Each reference to something that the input lacks, once. */
  missing: Unresolved[];
  /** What was read from the source only to check that it has not reused an id. */
  sourceChecks: Summaries;
  /** The other jobs on the target, newest first. */
  otherJobs: Job[];
  guarantee?: Guarantee;
  /** What the stored plan will say that it rests on. */
  basis: Pick<
    PlanRecord,
    | 'approvedTargets'
    | 'approvedOverwrites'
    | 'reliesOnTarget'
    | 'checked'
    | 'sentinel'
    | 'adoptedRows'
    | 'removals'
    | 'addedLabels'
  >;
  /** What the preview says beside the plan's counts, and the user may want to decide. */
  forPreview: Partial<Preview>;
  /** What the source says that it has deleted. */
  deletions: Deletion[];
  lines: LineMatches;
  /** For the recipe's record. */
  made?: MadeCopies;
}

export async function listOtherJobs(run: Run): Promise<Job[]> {
  const { store, job } = run;
  const others = (await listJobs(store)).filter(({ id, target }) => id !== job.id && target === job.target);
  // A data set whose name has been erased is known again only to a job that gives that name.
  const { source, options } = job.recipe;
  const names = source.files ? [source.dataSet ?? [], options.joins ?? []].flat() : [];
  for (const other of others.filter(({ dataSetHash }) => dataSetHash)) {
    const hash = await run.hash();
    other.dataSet = names.find((name) => hash(name) === other.dataSetHash);
  }
  return others;
}

export function isUnmatched({ earlier, settled, declaredDistinct }: Matched, node: number): boolean {
  return !earlier.has(node) && !settled.has(node) && !declaredDistinct.has(node);
}

export interface Claimed {
  has(reference: string | undefined): boolean;
  add(reference: string): void;
}

/** The target's resources that already stand for something of this job, and so may not be overwritten by it. */
export function claimedBy(matched: Matched): Claimed {
  const copies = Array.from(matched.unusualCopies(), ([, { reference }]) => reference);
  const others = new Set([...copies, ...matched.settled.values(), ...matched.existingTargets.values()]);
  return {
    has: (reference) => others.has(reference) || matched.earlier.hasUneditedAt(reference ?? ''),
    add: (reference) => void others.add(reference),
  };
}

/** Where a node's links to patients lead. */
export function patientLinksOf(nodes: Nodes, node: number): LinkTarget[] {
  const typeAt = (target: LinkTarget): string | undefined =>
    isNode(target) ? nodes.at(target).summary.type : (target?.rest ?? target?.condition)?.type;
  return [...new Set(nodes.at(node).targets)].filter((target) => typeAt(target) === 'Patient');
}

/** Whether a resource on the target is another patient than the node, or about another than the node is. */
export function isOtherPatients(matching: Matching, node: number, there: Resource): boolean {
  const { nodes, derivedIds } = matching;
  const { summary } = nodes.at(node);
  if (summary.type === 'Patient') {
    const sent = summary.sentIdentifiers?.map(matchKeyOfIdentifier) ?? [];
    return shareNoMatchKey([...summary.matchKeys, ...sent], matchKeysOf(there));
  }
  const own = patientLinksOf(nodes, node).map((target) => {
    const id = isNode(target) ? derivedIds.get(target) : undefined;
    return matching.addressOf(target) ?? (id && `Patient/${id}`);
  });
  const theirs = patientsIn(there);
  return own.length > 0 && theirs.length > 0 && !theirs.some((address) => own.includes(address));
}

export function patientsIn(resource: Resource): string[] {
  return referencesIn(resource).filter((address) => typeIn(address) === 'Patient');
}

/** The addresses that a resource of the target refers to. */
export function referencesIn(value: Json | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap(referencesIn);
  return Object.entries(objectIn(value)).flatMap(([key, member]) => {
    if (typeof member !== 'string') return referencesIn(member);
    return (key === 'reference' && parseRestReference(member)?.address) || [];
  });
}
