// Whether what the target has under a resource's identifier is a match, or a conflict.
import { summarise } from '../../fhir/identify';
import { comparePeople, personOf, type PersonMatch } from '../../fhir/person';
import { identifiersOf, type Identifier, type Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { at, increment } from '../plan/collections';
import { isNode } from '../plan/nodes';
import type { RecipeOptions } from '../recipe/recipe';
import { askWhetherSame, counterpartOf, type Counterpart } from './choices';
import { daysApart, sharedDays, wasShiftedBy, type Offset } from './date-shifts';
import { isOtherPatients, patientLinksOf, patientsIn } from './matcher';
import { mayHaveOtherShift, OTHER_SHIFT } from './date-shifts';
import { blockDuplicate } from './reset-duplicates';
import {
  identifierValuesOf,
  noteDuplicate,
  takeShownMatch,
  wantsMatch,
  wasShown,
  type TargetSearch,
} from './target-search';

/** Sources often hold these more than once, so one of the target's may stand for several of one name. */
export const PROVIDERS = ['Practitioner', 'Organization', 'Location'];

type CandidateMatch = {
  node: number;
  found: Array<Counterpart & { similarity: PersonMatch; hasOtherShift: boolean }>;
};

/** Judges the target's `candidates` for each node of one type: a match, a duplicate to warn of, or a conflict. */
export async function judgeCandidates(
  search: TargetSearch,
  candidates: Map<number, Resource[]>,
  isDefinition: boolean,
): Promise<void> {
  const [matches, shared] = [[] as CandidateMatch[], await commonestShift(search, candidates)];
  for (const [node, resources] of candidates) {
    const found: CandidateMatch['found'] = [];
    const { summary } = search.matching.nodes.at(node);
    for (const there of resources) {
      const hasOtherShift = await mayHaveOtherShift(search.run, search.bodies, summary, there);
      found.push({
        ...counterpartOf(there),
        similarity: await compare(search, node, there, shared),
        hasOtherShift,
      });
    }
    matches.push({ node, found });
  }
  const isPlain = ({ found }: CandidateMatch): boolean =>
    found.length === 1 && at(found, 0).similarity !== 'other';
  const [plain, matchCounts] = [matches.filter(isPlain), new Map<string, number>()];
  for (const { found } of plain) increment(matchCounts, at(found, 0).reference);
  // The plain matches go first, so that no conflict offers what one of them has taken.
  for (const match of [...plain, ...matches.filter((one) => !isPlain(one))]) {
    const { reference } = at(match.found, 0);
    const isShared = search.linked.of(reference) !== undefined || (matchCounts.get(reference) ?? 0) > 1;
    await settle(search, match, { isShared, isDefinition });
  }
}

/** The `daysApart` of most of the patients, since an earlier shift to today has moved them all alike. */
async function commonestShift(
  { run, matching, bodies }: TargetSearch,
  candidates: Map<number, Resource[]>,
): Promise<number | undefined> {
  const offsets: Offset[] = [];
  for (const [node, resources] of run.job.toToday ? candidates : []) {
    const own = await bodies.read(matching.nodes.at(node).summary.body);
    for (const days of resources.flatMap((there) => daysApart(run, own, there) ?? []))
      offsets.push([own.birthDate, days]);
  }
  // Among many unrelated patients, a few are off by the same days by chance.
  return sharedDays(offsets, new Set(offsets.map(([born]) => born)).size / 2);
}

async function compare(
  { run, matching, bodies, duplicates }: TargetSearch,
  node: number,
  there: Resource,
  shared: number | undefined,
): Promise<PersonMatch> {
  const { type, body, matchKeys } = matching.nodes.at(node).summary;
  const own = await bodies.read(body);
  if (type === 'Patient') {
    const person = personOf(own);
    // The match keys have the birth date from before a shift.
    person.births.push(...matchKeys.flatMap((key) => /^born (\S+)/.exec(key)?.[1] ?? []));
    const [theirs, days] = [personOf(there), daysApart(run, own, there)];
    if (days !== undefined && (days === shared || wasShiftedBy(run, there, days)))
      person.births.push(...theirs.births);
    const similarity = comparePeople(person, theirs);
    // The shared identifier may be a placeholder or a family's insurance number, so two record numbers cast doubt on it.
    if (!isNumberedOtherwise(identifiersOf(own), identifiersOf(there), run.job.recipe.options))
      return similarity;
    return similarity === 'same' && person.given.length > 0 && theirs.given.length > 0 ? 'near' : 'other';
  }
  const doubled = patientLinksOf(matching.nodes, node)
    .filter(isNode)
    .map((patient) => duplicates.get(patient));
  if (isOtherPatients(matching, node, there) && !patientsIn(there).some((one) => doubled.includes(one)))
    return 'other';
  const titles = [own, there].map((resource) => summarise(resource).title.toLowerCase()).filter(Boolean);
  return new Set(titles).size > 1 ? 'near' : 'same';
}

/** Whether both have values in a system that counts, and none of those in common. */
function isNumberedOtherwise(own: Identifier[], theirs: Identifier[], options: RecipeOptions): boolean {
  return own.some(([system]) => {
    const [a = [], b = []] = [own, theirs].map((all) =>
      identifierValuesOf(
        all.filter(([one]) => one === system),
        options,
      ),
    );
    return a.length > 0 && b.length > 0 && !a.some((value) => b.includes(value));
  });
}

/** `isShared` if another resource of the source matches the first that was found. */
type Circumstances = { isShared: boolean; isDefinition: boolean };

async function settle(
  search: TargetSearch,
  match: CandidateMatch,
  { isShared, isDefinition }: Circumstances,
): Promise<void> {
  const [{ run, matching, linked }, { node, found }] = [search, match];
  const { type } = matching.nodes.at(node).summary;
  const [{ similarity, hasOtherShift, ...first }, isPatient] = [at(found, 0), type === 'Patient'];
  const mayShare = isDefinition || PROVIDERS.includes(type);
  const references = listFew(found, ({ reference }) => reference);
  const has = `The target has ${references} under the same ${isDefinition ? 'URL and version' : 'identifier'}`;
  const other = isPatient ? 'who may be someone else' : 'about another patient';
  const reason =
    (found.length > 1 && `${has}.`) ||
    (hasOtherShift && `${has}, ${OTHER_SHIFT}.`) ||
    (similarity === 'other' && `${has}, ${other}.`) ||
    (isShared &&
      !(mayShare && similarity === 'same') &&
      `${has}, and another ${type} of the source matches that too.`);

  if (!wantsMatch(search, node)) {
    const alike = found.filter((one) => one.similarity !== 'other');
    const address = alike.length > 0 && search.resetAddress?.(node);
    if (address) await blockDuplicate(search, { node, address, has: `${has}.`, counterparts: alike });
    else noteDuplicate(search, node, reason || `${has}.`, reason ? undefined : first.reference);
  } else if (reason) {
    const possible = found.filter(
      (one) => (isPatient || one.similarity !== 'other') && (mayShare || !linked.of(one.reference)),
    );
    const [kind, counterparts] = [found.length > 1 ? 'several' : 'other-person', found] as const;
    const chosen = await askWhetherSame(run, matching, node, { kind, reason, counterparts, possible });
    if (chosen) takeShownMatch(search, node, chosen, true);
  } else if (isPatient && similarity !== 'same' && !wasShown(search, node, first.reference)) {
    const late = `${has}, which the preview did not show. ${run.remedies['preview-again']}`;
    matching.addConflict(node, late, first.reference);
  } else {
    takeShownMatch(search, node, first);
    const amiss = isPatient
      ? `Its match ${first.reference} differs in name, birth date, gender or another identifier. Check that they are one person.`
      : `Its match ${first.reference} has another name or code. Check that they are the same.`;
    if (similarity === 'near') matching.note('warning', node, amiss);
    if (isPatient && similarity !== 'same') matching.forPreview.doubtfulMatch ??= first.reference;
  }
}
