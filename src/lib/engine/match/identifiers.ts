// What the target has under the same identifier, or the same canonical URL and version.
import { RequestError } from '../../client/errors';
import { BulkReader } from '../../client/read';
import { textIn } from '../../fhir/json';
import type { Definitions } from '../../fhir/model/definitions';
import { comparePeople, personOf, type Likeness } from '../../fhir/person';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { listFew } from '../../fhir/wording';
import { deriveId } from '../linkage/digests';
import { append, at, inOrderOfKeys, increment } from '../plan/collections';
import { isNode } from '../plan/nodes';
import { shortNameOf } from '../plan/summary';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { loadPlan } from '../store/staging';
import { Finder, type Parameter } from './candidates';
import { askWhetherSame, counterpartOf, takeMatch, type Counterpart } from './choices';
import { warnOfDeletedPatients } from './doubts';
import { Holders } from './holders';
import { isOtherPatients, isUnmatched, type Matching } from './matcher';
import { matchRecords } from './records';
import { identifierValuesOf, noteDouble, reportUnsearched, wantsMatch, type Survey } from './survey';

const TYPES = ['Patient', 'Practitioner', 'Organization', 'Location'];
/** Of more than so many with one identifier, the rest are not read. */
const MOST_CANDIDATES = 10;

/** What the target has for one node. */
type Claim = {
  node: number;
  by: string;
  found: Array<Counterpart & { resource: Resource; likeness: Likeness }>;
};

export async function matchIdentifiers(run: Run, matching: Matching): Promise<void> {
  const [{ store, job }, { nodes, basis, questions }] = [run, matching];
  const { match, matchTypes = [] } = job.recipe.options;
  // What turns up between the preview and the start must not be doubled either.
  basis.reliesOnTarget ||= match === true;
  const survey: Survey = {
    run,
    matching,
    holders: await Holders.open(run, matching),
    bodies: new Bodies(run),
    doubles: new Map(),
    approved: job.step === 'write' ? (await loadPlan(store, job.id)).approvedTargets : undefined,
  };
  const definitions = await run.definitions();
  const types = new Set([...TYPES, ...matchTypes, ...canonicalTypesOf(definitions, matching)]);
  const openOf = (wanted: (type: string) => boolean): Map<string, number[]> => {
    const open = new Map<string, number[]>();
    nodes.forEach(({ summary: { type } }, node) => {
      if (wanted(type) && isUnmatched(matching, node)) append(open, type, node);
    });
    return open;
  };
  // Whom the other resources are about depends on the patients.
  for (const [type, open] of openOf((one) => one === 'Patient')) await matchType(survey, type, open);
  await dropMisfiledMatches(run, matching);
  for (const [type, open] of openOf((one) => one !== 'Patient' && types.has(one)))
    await matchType(survey, type, open);
  await matchRecords(survey);
  await warnOfDeletedPatients(run, matching);

  const count = (members: Iterable<number>): Array<[string, number]> | undefined => {
    const counts = new Map<string, number>();
    for (const node of members) increment(counts, nodes.at(node).summary.type);
    return counts.size > 0 ? inOrderOfKeys(counts) : undefined;
  };
  const matches = [...matching.copies()].filter(([, { isMatch }]) => isMatch);
  const taken = new Set<string>();
  for (const [node, copy] of matches) {
    const { reference } = copy;
    // Of several that match one resource, only the first updates it.
    copy.isLeftAlone ||= taken.has(reference);
    taken.add(reference);
    const fate = copy.isLeftAlone ? 'is left as it is' : "gets the source's content where that differs";
    matching.note('matched', node, `The target's own ${reference} stands for it, and ${fate}.`);
  }
  questions.doubled = count(survey.doubles.keys());
  questions.matched = count(matches.map(([node]) => node));
}

function canonicalTypesOf(definitions: Definitions, { nodes }: Matching): string[] {
  const types = new Set<string>();
  nodes.forEach(({ summary }) => types.add(summary.type));
  return [...types].filter((type) => isCanonical(definitions, type));
}

/** A Device and a Contract have a `url` and a `version` too, but no publisher. */
function isCanonical(definitions: Definitions, type: string): boolean {
  return ['url', 'publisher'].every((element) => definitions.type(type)?.slots.has(element));
}

const BY_URL: Parameter = {
  name: 'url',
  valuesOf: ({ url }) => (textIn(url) ? [escapeSearchValue(url as string)] : []),
};

async function matchType(survey: Survey, type: string, open: number[]): Promise<void> {
  const { run, matching, bodies, holders } = survey;
  const [{ nodes }, { options }] = [matching, run.job.recipe];
  const isDefinition = isCanonical(await run.definitions(), type);
  const asked = new Map<number, { values: string[]; version?: string }>();
  const sharers = new Map<string, number>();
  for (const node of open) {
    const { body, identifiers } = nodes.at(node).summary;
    const own = isDefinition ? await bodies.read(body) : undefined;
    const values = own ? BY_URL.valuesOf(own) : identifierValuesOf(identifiers, options);
    if (values.length > 0) asked.set(node, { values, version: textIn(own?.version) });
    for (const value of values) increment(sharers, value);
  }
  if (asked.size === 0) return;

  const valuesOf = (resource: Resource): string[] => identifierValuesOf(identifiersOf(resource), options);
  // A definition may have any number of versions.
  const finder = isDefinition
    ? new Finder(run.target, type, [BY_URL])
    : new Finder(run.target, type, [{ name: 'identifier', valuesOf }], MOST_CANDIDATES);
  const candidates = await finder.find(new Set(sharers.keys()));
  if (candidates instanceof RequestError)
    return reportUnsearched(survey, type, [...asked.keys()], candidates);
  if (candidates.size === 0) return;
  await holders.learn(new Map([...candidates.values()].flatMap((resources) => [...resources])));
  const ownPlaces = await findOwnPlaces(survey, open);

  const claims: Claim[] = [];
  for (const [node, { values, version }] of asked) {
    const isCandidate = ([reference, resource]: [string, Resource]): boolean =>
      holders.of(reference) !== 'copy' &&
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
    const found: Claim['found'] = [];
    for (const resource of resources.values())
      found.push({ ...counterpartOf(resource), resource, likeness: await compare(survey, node, resource) });
    claims.push({ node, by: isDefinition ? 'URL and version' : 'identifier', found });
  }
  const suitors = new Map<string, number>();
  for (const { found } of claims)
    if (found.length === 1 && at(found, 0).likeness !== 'other') increment(suitors, at(found, 0).reference);
  // The plain matches go first, so that no conflict offers what one of them has taken.
  const isPlain = ({ found }: Claim): number =>
    Number(found.length === 1 && at(found, 0).likeness !== 'other');
  for (const claim of claims.sort((a, b) => isPlain(b) - isPlain(a))) await settle(survey, claim, suitors);
}

/** By address, the node that would be written there under its kept or derived id. */
async function findOwnPlaces({ run, matching }: Survey, open: number[]): Promise<Map<string, number>> {
  const [{ nodes, derivedIds, guarantee }, hash] = [matching, await run.hash()];
  const { ids, overwrite } = run.job.recipe.options;
  const places = new Map<string, number>();
  for (const node of guarantee?.kind === 'derived' ? open : []) {
    const { summary, identity } = nodes.at(node);
    if (ids !== 'kept')
      places.set(`${summary.type}/${derivedIds.get(node) ?? deriveId(hash, identity)}`, node);
    // Unless it is to be overwritten, a kept id may be that of another resource's match.
    else if (overwrite || !wantsMatch({ run, matching }, node)) places.set(shortNameOf(summary), node);
  }
  return places;
}

async function compare({ matching, bodies }: Survey, node: number, there: Resource): Promise<Likeness> {
  const { type, body, matchKeys } = matching.nodes.at(node).summary;
  if (type !== 'Patient') return isOtherPatients(matching, node, there) ? 'other' : 'same';
  const person = personOf(await bodies.read(body));
  // The match keys have the birth date from before a shift.
  person.births.push(...matchKeys.flatMap((key) => /^born (\S+)/.exec(key)?.[1] ?? []));
  return comparePeople(person, personOf(there));
}

/** `suitors` counts, by address, the nodes that match that resource alone. */
async function settle(
  survey: Survey,
  { node, by, found }: Claim,
  suitors: Map<string, number>,
): Promise<void> {
  const { run, matching, holders, approved } = survey;
  const { summary, identity } = matching.nodes.at(node);
  const [{ reference, written, likeness }, isPatient] = [at(found, 0), summary.type === 'Patient'];
  const has = `The target has ${listFew(found, (one) => one.reference)} under the same ${by}`;
  const isShared = holders.of(reference) !== undefined || (suitors.get(reference) ?? 0) > 1;
  const other = isPatient ? 'with another name or birth date' : 'about another patient';
  const doubt =
    (found.length > 1 && `${has}.`) ||
    (likeness === 'other' && `${has}, ${other}.`) ||
    (isPatient && isShared && `${has}, and another patient of the source matches that too.`);
  if (!wantsMatch(survey, node))
    return noteDouble(
      survey,
      node,
      `${doubt || `${has}.`} It is created all the same.`,
      doubt ? undefined : reference,
    );

  if (doubt) {
    await askWhetherSame(run, matching, node, {
      kind: found.length > 1 ? 'several' : 'other-person',
      reason: doubt,
      counterparts: found.map((one) => ({ reference: one.reference, written: one.written })),
      mayBeSame: (one) =>
        isPatient
          ? !holders.of(one.reference)
          : found.some((own) => own.reference === one.reference && own.likeness !== 'other'),
    });
  } else takeMatch(run, matching, node, { reference, written });
  const copy = matching.copyOf(node);
  if (!copy) return;
  holders.add(copy.reference);
  const amiss = `Its family name or birth date differs from that of ${reference}. Check that they are one person.`;
  if (!doubt && likeness === 'near') matching.note('warning', node, amiss);

  const version = `${copy.reference}/_history/${copy.version}`;
  const shown = approved && !doubt ? approved.get(identity) : version;
  if (shown) matching.basis.approvedTargets.set(identity, shown);
  if (shown === version) return;
  const again = run.remedies['preview-again'];
  if (!shown?.startsWith(`${reference}/`) && likeness !== 'same')
    return matching.refuse(node, `${has}, which the preview did not show. ${again}`, reference);
  if (copy.isLeftAlone) return;
  copy.isDeferred = true;
  matching.note(
    'warning',
    node,
    `${reference} is not as the preview showed it, so it is not updated. ${again}`,
  );
}

/** A match in a patient's record stands only while both sides have it under that patient. */
async function dropMisfiledMatches(run: Run, matching: Matching): Promise<void> {
  const { nodes, earlier, lost } = matching;
  const doubtful = new Map<string, number[]>();
  for (const [node, copy] of matching.copies()) {
    if (!copy.isMatch || copy.isAdopted || nodes.at(node).summary.type === 'Patient') continue;
    const hasPatient = nodes.at(node).targets.some((to) => {
      return (isNode(to) ? nodes.at(to).summary.type : (to?.rest ?? to?.condition)?.type) === 'Patient';
    });
    if (hasPatient && (copy.isEditedOnTarget || !matching.pointsAlike(node, copy)))
      append(doubtful, copy.reference, node);
  }
  for await (const { found } of new BulkReader(run.target).read(doubtful.keys())) {
    for (const [reference, resource] of found) {
      for (const node of doubtful.get(reference) ?? []) {
        if (!isOtherPatients(matching, node, resource)) continue;
        earlier.delete(node);
        lost.set(node, { reference, isMatch: true });
      }
    }
  }
}
