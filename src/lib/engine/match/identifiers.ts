// What the target has under the same identifier, or the same canonical URL and version.
import { RequestError, unknownTypeError } from '../../client/errors';
import { BulkReader } from '../../client/read';
import { isCanonical } from '../../fhir/canonical';
import { textIn } from '../../fhir/json';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { derivedIdOf } from '../linkage/ids';
import { append, getOrAdd, inOrderOfKeys, increment } from '../plan/collections';
import { shortNameOf } from '../plan/summary';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { loadPlan } from '../store/staging';
import { BY_URL, CandidateFinder } from './candidates';
import { PROVIDERS, judgeCandidates } from './identifier-matches';
import { identifiersOnTarget, isLeaking } from './search-terms';
import { warnOfLostPatients } from './unconfirmed-copies';
import { warnOfUnmovedCopies } from './date-shifts';
import { LinkedResources } from './linked-resources';
import { ownAddresses } from './kept-ids';
import { isOtherPatients, isUnmatched, patientLinksOf, type Matching } from './matcher';
import { matchPackages } from './packages';
import { matchRecords } from './records';
import { blockNamesakes } from './reset-duplicates';
import { identifierValuesOf, reportUnsearched, wantsMatch, type TargetSearch } from './target-search';

/** How many of the target's resources are read for one identifier. */
const MOST_CANDIDATES = 10;

export async function matchIdentifiers(run: Run, matching: Matching): Promise<void> {
  const [{ store, job }, { nodes, basis }] = [run, matching];
  const { match, matchTypes = [] } = job.recipe.options;
  // What turns up between the preview and the start must not be doubled either.
  basis.reliesOnTarget ||= match === true;
  const search: TargetSearch = {
    run,
    matching,
    linked: await LinkedResources.open(run, matching),
    bodies: new Bodies(run),
    duplicates: new Map(),
    resetAddress: job.recipe.options.reset ? await ownAddresses(run, matching) : undefined,
    approved: job.step === 'write' ? (await loadPlan(store, job.id)).approvedTargets : undefined,
  };
  restoreWrittenMatches(search);
  await matchPackages(search);
  const definitions = await run.definitions();
  // What a mistyped name was meant for would be doubled.
  const odd = matchTypes.find(
    (type) => !definitions.isResourceType(type) && !job.servers?.target?.types.includes(type),
  );
  if (odd !== undefined) throw unknownTypeError(odd, definitions.release, 'target', 'the types to match');
  const isSearched = (type: string): boolean =>
    PROVIDERS.includes(type) || matchTypes.includes(type) || isCanonical(definitions, type);
  const [open, searched] = [new Map<string, number[]>(), new Map([['Patient', true]])];
  const collect = (node: number): void => {
    const { type, definition } = nodes.at(node).summary;
    if (getOrAdd(searched, type, () => isSearched(type)) && !definition && isUnmatched(matching, node))
      append(open, type, node);
  };
  for (const node of nodes.keys()) collect(node);
  // Whom the other resources are about depends on the patients.
  await matchType(search, 'Patient', open.get('Patient') ?? []);
  await blockNamesakes(search, open.get('Patient') ?? []);
  open.delete('Patient');
  for (const node of await dropMisfiledMatches(run, matching)) collect(node);
  for (const [type, members] of open) await matchType(search, type, members);
  await matchRecords(search);
  await warnOfLostPatients(run, matching);
  await warnOfUnmovedCopies(run, matching);
  reportMatches(search);
}

/** Lists each match, and counts matches and duplicates for the preview. */
function reportMatches({ matching, duplicates }: TargetSearch): void {
  const { nodes, forPreview } = matching;
  const count = (members: Iterable<number>): Array<[string, number]> | undefined => {
    const counts = new Map<string, number>();
    for (const node of members) increment(counts, nodes.at(node).summary.type);
    return counts.size > 0 ? inOrderOfKeys(counts) : undefined;
  };
  const matches = [...matching.unusualCopies()].filter(([, { isMatch }]) => isMatch);
  const taken = new Set<string>();
  for (const [node, copy] of matches) {
    const { reference } = copy;
    // Of several that match one resource, only the first updates it.
    copy.isLeftAlone ||= taken.has(reference);
    taken.add(reference);
    const fate = copy.isLeftAlone ? 'is left as it is' : "gets the source's content where that differs";
    matching.note('matched', node, `The target's own ${reference} stands for it, and ${fate}.`);
  }
  forPreview.doubled = count(duplicates.keys());
  forPreview.matched = count(matches.map(([node]) => node));
}

/** A match that the job has updated before it planned again is no copy of Ferry's, and may have a record. */
function restoreWrittenMatches({ matching, linked, approved }: TargetSearch): void {
  const { nodes, settled, matchedTargets, basis } = matching;
  for (const node of approved?.size ? nodes.keys() : []) {
    const { identity } = nodes.at(node);
    const [shown, reference] = [approved?.get(identity), settled.get(node)];
    if (shown) basis.approvedTargets.set(identity, shown);
    if (!shown || !reference) continue;
    matchedTargets.add(reference);
    linked.add(reference);
  }
}

async function matchType(search: TargetSearch, type: string, open: number[]): Promise<void> {
  const { run, matching, bodies, linked } = search;
  const [{ nodes }, { options }] = [matching, run.job.recipe];
  const isDefinition = isCanonical(await run.definitions(), type);
  const asked = new Map<number, { values: string[]; version?: string }>();
  const sharers = new Map<string, number>();
  for (const node of open) {
    const { summary } = nodes.at(node);
    if (isLeaking(run.job.recipe, summary)) continue;
    const own = isDefinition ? await bodies.read(summary.body) : undefined;
    const identifiers = identifiersOnTarget(run.job.recipe, summary);
    const values = own ? BY_URL.valuesOf(own) : identifierValuesOf(identifiers, options);
    if (values.length > 0) asked.set(node, { values, version: textIn(own?.version) });
    for (const value of values) increment(sharers, value);
  }
  if (asked.size === 0) return;

  const valuesOf = (resource: Resource): string[] => identifierValuesOf(identifiersOf(resource), options);
  // A definition may have any number of versions.
  const finder = isDefinition
    ? new CandidateFinder(run.target, type, [BY_URL])
    : new CandidateFinder(run.target, type, [{ name: 'identifier', valuesOf }], MOST_CANDIDATES);
  const candidates = await finder.find(new Set(sharers.keys()));
  if (candidates instanceof RequestError)
    return reportUnsearched(search, type, [...asked.keys()], candidates);
  if (candidates.size === 0) return;
  await linked.lookUp(new Map([...candidates.values()].flatMap((resources) => [...resources])));
  const ownPlaces = await findOwnPlaces(search, open);

  const candidatesByNode = new Map<number, Resource[]>();
  for (const [node, { values, version }] of asked) {
    const isCandidate = ([reference, resource]: [string, Resource]): boolean =>
      linked.of(reference) !== 'copy' &&
      (ownPlaces.get(reference) ?? node) === node &&
      (!isDefinition || textIn(resource.version) === version);
    const foundBy = (some: string[]): Map<string, Resource> =>
      new Map(some.flatMap((value) => [...(candidates.get(value) ?? [])].filter(isCandidate)));
    // An identifier that several of the source's have, such as a placeholder, counts only for want of another.
    const byOwn = foundBy(values.filter((value) => sharers.get(value) === 1));
    const resources = byOwn.size > 0 ? byOwn : foundBy(values);
    // A kept or derived id leads there without a match, and the write or the check of kept ids sees to the rest.
    const isThere = [...resources.keys()].some((reference) => ownPlaces.has(reference));
    if (resources.size === 0 || isThere) continue;
    candidatesByNode.set(node, [...resources.values()]);
  }
  await judgeCandidates(search, candidatesByNode, isDefinition);
}

/** By address, the node that would be written there under its kept or derived id. */
async function findOwnPlaces({ run, matching }: TargetSearch, open: number[]): Promise<Map<string, number>> {
  const [{ nodes, derivedIds, guarantee }, hash] = [matching, await run.hash()];
  const { ids, overwrite } = run.job.recipe.options;
  const places = new Map<string, number>();
  for (const node of guarantee?.kind === 'derived' ? open : []) {
    const { summary, identity } = nodes.at(node);
    if (ids !== 'kept')
      places.set(`${summary.type}/${derivedIds.get(node) ?? derivedIdOf(run.job, hash, identity)}`, node);
    // Unless it is to be overwritten, a kept id may be that of another resource's match.
    else if (overwrite || !wantsMatch({ run, matching }, node)) places.set(shortNameOf(summary), node);
  }
  return places;
}

/** A match in a patient's record stands only while both sides have it under that patient. Gives those that do not. */
async function dropMisfiledMatches(run: Run, matching: Matching): Promise<number[]> {
  const { nodes, earlier, lost } = matching;
  const [doubtful, dropped] = [new Map<string, number[]>(), [] as number[]];
  for (const [node, copy] of matching.unusualCopies()) {
    if (!copy.isMatch || copy.isAdopted || nodes.at(node).summary.type === 'Patient') continue;
    const hasPatient = patientLinksOf(nodes, node).length > 0;
    if (hasPatient && (copy.isEditedOnTarget || !matching.pointsAlike(node, copy)))
      append(doubtful, copy.reference, node);
  }
  for await (const { found } of new BulkReader(run.target).read(doubtful.keys())) {
    for (const [reference, resource] of found) {
      for (const node of doubtful.get(reference) ?? []) {
        if (!isOtherPatients(matching, node, resource)) continue;
        earlier.delete(node);
        lost.set(node, { reference, isMatch: true });
        dropped.push(node);
      }
    }
  }
  return dropped;
}
