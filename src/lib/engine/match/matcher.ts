// What the target already has. This is the seam that matchers plug into, and the tools that they share.
import { RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { matchKeysOf, shareNoMatchKey } from '../../fhir/identify';
import { objectIn, type Json } from '../../fhir/json';
import { parseRestReference } from '../../fhir/reference';
import { addressOf, identifiersOf, type Resource } from '../../fhir/resource';
import {
  hasIdentifier,
  hasIdentifiers,
  identifiersAskedFor,
  parseParameters,
  printIdentifiers,
  type Criteria,
  type IdentifierQuery,
} from '../../fhir/search';
import type { Finding } from '../../fhir/wording';
import type { Guarantee } from '../job/facts';
import type { Job } from '../job/job';
import type { PlanRecord } from '../job/journal';
import { addressOnTarget, copyOf, type Matched } from '../plan/decide';
import { isNode, type Nodes } from '../plan/nodes';
import type { Preview } from '../plan/plan';
import type { Unresolved } from '../plan/resolve';
import type { Summaries } from '../plan/summary-table';
import { Run } from '../run/run';
import { listJobs } from '../store/jobs';

/**
 * Adds what it finds to `matching`, and gives its findings. A matcher only reads, and leaves alone the nodes that an
 * earlier one has matched unless it is there to refuse a match. preview/planning.ts has the list.
 */
export type Matcher = (run: Run, matching: Matching) => Promise<Finding[] | void>;

/** The input, and the one result that all matchers share. */
export interface Matching extends Matched {
  nodes: Nodes;
  dataSet: string;
  /** Each reference to something that the input lacks, once. */
  missing: Unresolved[];
  /** What was read from the source only to check that it has not reused an id. */
  sourceChecks: Summaries;
  /** The other jobs on the target, newest first. */
  otherJobs: Job[];
  guarantee?: Guarantee;
  /** What the stored plan will say that it rests on. */
  basis: Pick<PlanRecord, 'approvedTargets' | 'approvedOverwrites' | 'reliesOnTarget' | 'sentinel'>;
  /** What the user may want to decide. */
  questions: Pick<Preview, 'contradictions' | 'otherPatients' | 'takenIds'>;
}

export async function listOtherJobs({ store, job }: Run): Promise<Job[]> {
  return (await listJobs(store)).filter(({ id, target }) => id !== job.id && target === job.target);
}

export function isUnmatched({ earlier, settled }: Matched, node: number): boolean {
  return !earlier.has(node) && !settled.has(node);
}

/** The target's resources that already stand for something of this job, and so may not be overwritten by it. */
export function claimedBy(matched: Matched): Set<string | undefined> {
  const copies = Array.from(matched.earlier.keys(), (node) => copyOf(matched, node)?.reference);
  return new Set([...copies, ...matched.settled.values(), ...matched.existingTargets.values()]);
}

/** Whether a resource on the target is another patient than the node, or about another than the node is. */
export function isOtherPatients(matching: Matching, node: number, there: Resource): boolean {
  const { nodes, derivedIds } = matching;
  const { summary, targets } = nodes.at(node);
  if (summary.type === 'Patient') return shareNoMatchKey(summary.matchKeys, matchKeysOf(there));
  const own = targets.flatMap((target) => {
    const type = isNode(target) ? nodes.at(target).summary.type : (target?.rest ?? target?.condition)?.type;
    if (type !== 'Patient') return [];
    const id = isNode(target) ? derivedIds.get(target) : undefined;
    return [addressOnTarget(matching, target) ?? (id && `Patient/${id}`)];
  });
  const theirs = patientsIn(there);
  return own.length > 0 && theirs.length > 0 && !theirs.some((address) => own.includes(address));
}

function patientsIn(value: Json | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap(patientsIn);
  return Object.entries(objectIn(value)).flatMap(([key, member]) => {
    if (typeof member !== 'string') return patientsIn(member);
    const reference = key === 'reference' ? parseRestReference(member) : undefined;
    return reference?.type === 'Patient' ? [reference.address] : [];
  });
}

/** Undefined unless the target shows that it applied the search. One that ignores a parameter may return anything. */
export type Matches = Resource[] | undefined;

/** Of up to about 100 characters each, which keeps a URL within what proxies take. */
const IDENTIFIERS_PER_SEARCH = 25;

/** Stops at the second match. */
export function findMatches(target: FhirServer, type: string, query: string): Promise<Matches> {
  const identifiers = identifiersAskedFor(query);
  if (identifiers) return search(target, type, identifiers, 2);
  const parameters = parseParameters(query);
  // Servers skip a parameter that has no value, and then everything matches.
  const isUnsound = ([name, value]: [string, string]): boolean => value === '' || /^_(?!id$)/.test(name);
  if (parameters.size === 0 || [...parameters].some(isUnsound)) return Promise.resolve(undefined);
  return search(target, type, parameters, 2);
}

/** Many identifiers to a request. Gives the matches of each, in their order. */
export async function findByIdentifiers(
  target: FhirServer,
  type: string,
  identifiers: IdentifierQuery[],
): Promise<Matches[]> {
  const results: Matches[] = [];
  for (let start = 0; start < identifiers.length; start += IDENTIFIERS_PER_SEARCH) {
    const group = identifiers.slice(start, start + IDENTIFIERS_PER_SEARCH);
    const found = group.length > 1 ? await search(target, type, [group], group.length * 4) : undefined;
    const isWhole = found !== undefined && found.length < group.length * 4;
    for (const wanted of group) {
      results.push(
        isWhole
          ? found.filter((resource) => hasIdentifier(identifiersOf(resource), wanted))
          : await search(target, type, [[wanted]], 2),
      );
    }
  }
  return results;
}

async function search(
  target: FhirServer,
  type: string,
  wanted: Criteria['identifiers'] | URLSearchParams,
  enough: number,
): Promise<Matches> {
  const identifiers = Array.isArray(wanted) ? wanted : undefined;
  const parameters = identifiers ? identifiers.map(printIdentifiers).join('&') : wanted;
  const fits = (resource: Resource): boolean =>
    resource.resourceType === type && hasIdentifiers(identifiersOf(resource), identifiers ?? []);
  const matches = new Map<string | undefined, Resource>();
  try {
    for await (const { entries, ignored } of searchPages(target, `${type}?${parameters}`)) {
      if (!identifiers && ignored?.length !== 0) return undefined;
      for (const { resource } of entries.filter(({ isMatch }) => isMatch)) {
        if (!fits(resource)) return undefined;
        matches.set(addressOf(resource), resource);
      }
      if (matches.size >= enough) break;
    }
  } catch (error) {
    if (error instanceof RequestError && !error.isTransient) return undefined;
    throw error;
  }
  return [...matches.values()];
}
