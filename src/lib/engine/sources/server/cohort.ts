// The patients whom a search of any type finds. The matches themselves are not taken.
import { FerryError, RequestError } from '../../../client/errors';
import { firstPage, typeSearchedBy, type SearchPage } from '../../../client/paging';
import { TextSet } from '../../../compact/texts';
import { objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { describeOutcome, listFew } from '../../../fhir/wording';
import { subjectsOf } from './compartment';
import { NOT_ON_SOURCE, type Intake, type Steps } from './intake';

import { COMMON_PARAMETERS, listsParameter, readSearch, RESULT_PARAMETERS, type Subsearch } from './search';

/** Where the types without a subject have their patients. */
const PATIENT_PATHS: Partial<Record<string, string[]>> = {
  Appointment: ['participant', 'actor'],
  AppointmentResponse: ['actor'],
  List: ['entry', 'item'],
  Person: ['link', 'target'],
  Provenance: ['target'],
  Schedule: ['actor'],
};

/** Gives `Patient/id`, and `Group/id` for a Group's members. */
export async function* findCohort(intake: Intake, line: string): Steps<string[]> {
  const [subjects, matches, unlinked] = [new Set<string>(), new TextSet(), new Set<string>()];
  function note(resource: Resource, isContained = false): void {
    const address = addressOf(resource) ?? resource.resourceType;
    // The id of a contained resource may be another's on the server.
    const own = isContained ? [] : subjectsIn(intake, resource);
    matches.add(address);
    for (const subject of own) subjects.add(subject);
    if (own.length === 0) unlinked.add(address);
  }

  await intake.options.announce('Finding the cohort');
  const isReference = parseRestReference(line) !== undefined && typeSearchedBy(line) === undefined;
  const failure = isReference
    ? await readOne(intake, line, note)
    : yield* readAll(intake, line, subjects, note);
  if (failure !== undefined) {
    const detail = `The cohort ${line} cannot be read. ${failure}`;
    if (intake.lineCount === 1) throw new FerryError(detail);
    intake.report('unreadable', line, detail);
    return [...subjects];
  }
  const nobody = `Matches that are about no patient on this server bring no record: ${unlinked.size} of ${matches.size}, namely ${listFew([...unlinked])}.`;
  if (unlinked.size > 0) intake.report('warning', line, nobody);
  if (subjects.size === 0) intake.report('warning', line, 'This cohort is empty: it finds no patient.');
  else
    intake.report(
      'notice',
      line,
      `Matches: ${matches.size}. Patients or Groups in this cohort: ${subjects.size}.`,
    );
  return [...subjects];
}

type Note = (match: Resource, isContained?: boolean) => void;

/** Gives the reason, if the resource does not come. */
async function readOne(intake: Intake, address: string, note: Note): Promise<string | undefined> {
  for await (const { found, refused } of intake.reader.read([address])) {
    if (found.size === 0) return refused.get(address)?.message ?? NOT_ON_SOURCE;
    for (const resource of found.values()) note(resource);
  }
  return undefined;
}

/** Gives the source's words, if it refuses the search. */
async function* readAll(
  intake: Intake,
  search: string,
  subjects: Set<string>,
  note: Note,
): Steps<string | undefined> {
  let [doubtful, isJudged]: [string[], boolean] = [[], false];
  const subsearch: Subsearch = {
    subject: search,
    accepts: () => false,
    isAbandoned: () => doubtful.length > 0 || subjects.size >= intake.options.limit,
    onPage(page) {
      if (!isJudged && (page.entries.length > 0 || page.next))
        doubtful = doubtfulCriteriaIn(intake, search, page);
      isJudged = true;
      for (const { resource, fullUrl, isMatch } of page.entries)
        if (isMatch) note(resource, fullUrl?.includes('#'));
    },
  };
  let result = yield* readSearch(intake, search, subsearch);
  if (doubtful.length > 0) {
    for (const name of doubtful.splice(0)) await requireDifference(intake, search, name);
    result = yield* readSearch(intake, search, subsearch);
  }
  return result instanceof RequestError ? result.message : undefined;
}

/** A Patient or a Group stands for itself. Someone who only took part, say as a performer, is no subject. */
function subjectsIn(intake: Intake, resource: Resource): string[] {
  const { resourceType } = resource;
  if (resourceType === 'Patient' || resourceType === 'Group') return [addressOf(resource) ?? []].flat();
  const about = subjectsOf(resource);
  const links = about.length > 0 ? about : linksAt(resource, PATIENT_PATHS[resourceType] ?? []);
  return links.flatMap((link) => intake.ownAddress(link) ?? []).filter((one) => one.startsWith('Patient/'));
}

function linksAt(object: JsonObject, [key, ...rest]: string[]): string[] {
  if (key === undefined) return [textIn(object.reference)?.trim() ?? []].flat();
  // A List keeps the entries that were taken off it.
  return objectsIn(object[key]).flatMap((inner) => (inner.deleted === true ? [] : linksAt(inner, rest)));
}

function isCriterion(name: string): boolean {
  return !RESULT_PARAMETERS.test(name) && !/^_(rev)?include\b/.test(name);
}

/**
 * The criteria that the source remarks on, or does not list. A `self` link may only repeat the request.
 * Throws for those that the link shows to be ignored.
 */
function doubtfulCriteriaIn({ server: { offers } }: Intake, search: string, page: SearchPage): string[] {
  const ignored = page.ignored?.filter(isCriterion) ?? [];
  // A link with no criteria at all may be one that never shows any.
  if (ignored.length > 0 && [...page.applied.keys()].some(isCriterion))
    throw ignoredCriterionError(search, `has ignored ${ignored.join(', ')}`);
  const type = typeSearchedBy(search);
  const listsAny = offers.types.some((offer) => offer.type === type && offer.parameters.length > 0);
  const remarks = page.outcomes.flatMap((outcome) => describeOutcome(outcome)?.split(/[^\w-]+/) ?? []);
  const names = new Set(new URLSearchParams(/\?.*/s.exec(search)?.[0]).keys());
  return [...names].filter(isCriterion).filter((fullName) => {
    const name = fullName.replace(/[:.].*/s, '');
    if (ignored.includes(fullName) || remarks.includes(name)) return true;
    if (listsParameter(offers, type, name)) return false;
    return page.ignored === undefined || (name.startsWith('_') ? !COMMON_PARAMETERS.test(name) : listsAny);
  });
}

/** Throws unless the source finds more without the parameter, which shows that it applies it. */
async function requireDifference({ server }: Intake, search: string, name: string): Promise<void> {
  const [path, parameters = ''] = search.split(/\?(.*)/s);
  const nameOf = (pair: string): string => [...new URLSearchParams(pair).keys()].join();
  const criteria = parameters.split('&').filter((pair) => isCriterion(nameOf(pair)));
  const count = async (pairs: string[]): Promise<number> => {
    const page = await firstPage(server, `${path}?${[...pairs, '_total=accurate'].join('&')}`);
    return page ? (page.total ?? (page.next ? Infinity : page.entries.length)) : NaN;
  };
  // The count before and after keeps a write in between from passing for a difference.
  const before = await count(criteria);
  const without = await count(criteria.filter((pair) => nameOf(pair) !== name));
  if (without > Math.max(before, await count(criteria))) return;
  throw ignoredCriterionError(
    search,
    `may have ignored ${name}, since nothing shows that it makes a difference`,
  );
}

function ignoredCriterionError(search: string, what: string): FerryError {
  return new FerryError(
    `The source ${what}, so the cohort ${search} could be the whole records of patients whom you do not mean. Nothing is copied. Correct that parameter or take it out, or give the patients by record number.`,
    'bad-input',
  );
}
