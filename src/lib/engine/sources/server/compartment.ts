// Which types make up a patient's record, and how each is tied to the patient.
import { RequestError } from '../../../client/errors';
import { matchKeysOf, type Subject } from '../../../fhir/identify';
import { objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { findLinks } from '../../../fhir/links';
import { walk, type Definitions, type ElementInfo } from '../../../fhir/model/definitions';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, isResource, stampOf, type Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import { listFew } from '../../../fhir/wording';
import type { Operation } from '../query';
import type { Intake, Steps } from './intake';
import { listsParameter, readSearch } from './search';

/** Types that can refer to a patient, but are no part of one's record. */
const NOT_IN_RECORD = ['Patient', 'Group', 'Binary', 'Bundle', 'Parameters'];

/** From https://hl7.org/fhir/R4/compartmentdefinition-patient.html, for servers that lack `patient` or `subject` there. */
const OTHER_PARAMETERS = new Map([
  ['Appointment', 'actor'],
  ['AppointmentResponse', 'actor'],
  ['Coverage', 'beneficiary'],
  ['Provenance', 'target'],
  ['ResearchSubject', 'individual'],
  ['Schedule', 'actor'],
]);

/** The elements that say whom a resource is about. */
export const SUBJECT_ELEMENTS = ['patient', 'subject', 'beneficiary', 'individual', 'for'];

/** What the remarks on all records together are listed under. */
export const RECORDS = 'Whole records';

/** One patient's record, as one line wants it. */
export type PatientRecord = { patient: string; operation: Operation; announce?(): Promise<void> };

/** A Group would bring all its other members along, so it has to be asked for. */
export function wantsType({ types }: Operation, type: string): boolean {
  return types.length > 0 ? types.includes(type) : type !== 'Group';
}

/** Applies what a line wants of a record, since servers ignore parts of that: HAPI does `_since`. */
export function selects(intake: Intake, operation: Operation, resource: Resource): boolean {
  const { since, types } = operation;
  const notice =
    'The Groups that a patient is in are left out, since they would bring their other members along.';
  if (resource.resourceType === 'Group' && types.length === 0) intake.report('notice', RECORDS, notice);
  if (!wantsType(operation, resource.resourceType)) return false;
  if (since === undefined) return true;
  const updated = Date.parse(stampOf(resource).updated ?? '');
  const warning =
    'Some resources do not say when they last changed. They are copied, though they may be older than _since.';
  if (Number.isNaN(updated)) intake.report('warning', RECORDS, warning);
  return !(updated < Date.parse(since));
}

/** A new search for each type of a record that the source has and one of the lines wants. */
export function typeSearches(intake: Intake, operations: Operation[]): TypeSearch[] {
  const [{ definitions }, { offers }] = [intake, intake.server];
  const types = offers.types.length > 0 ? offers.types.map(({ type }) => type) : definitions.resourceTypes();
  return [...new Set(types)].flatMap((type) => {
    const isWanted = !intake.isExcluded(type) && operations.some((operation) => wantsType(operation, type));
    if (!isWanted || NOT_IN_RECORD.includes(type) || !mayReferToPatient(definitions, type)) return [];
    const { parameters = [], interactions = [] } = offers.types.find((offer) => offer.type === type) ?? {};
    const other = OTHER_PARAMETERS.get(type);
    const about = definitions.type(type)?.elements.filter(({ name }) => SUBJECT_ELEMENTS.includes(name));
    const isAboutPatients = other !== undefined || about?.some(admitsPatient);
    const listed = ['patient', 'subject', other].find((one) => parameters.some(({ name }) => name === one));
    // An empty list says nothing either way.
    const parameter = parameters.length === 0 && isAboutPatients ? (other ?? 'patient') : listed;
    const isSearchable = interactions.length === 0 || interactions.includes('search-type');
    if (parameter !== undefined && isSearchable) return new TypeSearch(intake, type, parameter);
    return isAboutPatients ? new TypeSearch(intake, type) : [];
  });
}

/** Whether some element of the type can refer to a Patient. A type that the model does not know may. */
export function mayReferToPatient(definitions: Definitions, type: string): boolean {
  if (!definitions.isResourceType(type)) return true;
  const types = new Set([type]);
  for (const name of types) {
    for (const element of definitions.type(name)?.elements ?? []) {
      if (admitsPatient(element)) return true;
      for (const inner of element.types) if (definitions.type(inner)?.kind === 'backbone') types.add(inner);
    }
  }
  return false;
}

function admitsPatient({ types, targets }: ElementInfo): boolean {
  return types.includes('Reference') && (targets?.includes('Patient') ?? true);
}

/** What is about someone else stays out, also where it names this patient, say as its author. */
function belongsTo(intake: Intake, resource: Resource, patient: string): boolean {
  const about = subjectsOf(resource);
  const isPatient = (link: string): boolean => intake.ownAddress(link) === patient;
  if (about.length > 0) return about.some(isPatient);
  return findLinks(walk(intake.definitions, resource)).some(({ text }) => isPatient(text));
}

/** Unlike `belongsTo`, this lets pass what is about nobody, such as a Practitioner. */
export function isAboutAnother(resource: Resource, patient: string): boolean {
  if (resource.resourceType === 'Patient') return addressOf(resource) !== patient;
  const about = subjectsOf(resource);
  return about.length > 0 && !about.some((link) => parseRestReference(link)?.address === patient);
}

function subjectElementsOf(resource: Resource): JsonObject[] {
  const elements: JsonObject[] = [];
  for (const key of SUBJECT_ELEMENTS) for (const element of objectsIn(resource[key])) elements.push(element);
  return elements;
}

/** A resource's links to the patients whom it is about. */
export function subjectsOf(resource: Resource): string[] {
  return subjectElementsOf(resource)
    .flatMap(({ reference }) => textIn(reference)?.trim() ?? [])
    .filter((link) => /(^|\/)Patient\//.test(link));
}

/** Patients in a stored Bundle, and a subject who is contained, on another server than `bases`, or only described. */
export function unlinkedSubjectsOf(resource: Resource, bases: string[]): Subject[] {
  if (resource.resourceType === 'Bundle') {
    return objectsIn(resource.entry).flatMap(({ resource: held }): Subject[] => {
      if (isResource(held, 'Patient')) return [{ matchKeys: [...matchKeysOf(held), addressOf(held) ?? ''] }];
      const links = isResource(held) ? subjectsOf(held) : [];
      return links.map((link) => ({ matchKeys: [parseRestReference(link)?.address ?? link] }));
    });
  }
  // Nearly all are links by a relative id, which need none of what follows.
  const subjects = subjectElementsOf(resource).filter(
    ({ reference }) => !/^\w+\//.test(textIn(reference) ?? ''),
  );
  return subjects.flatMap(({ reference, identifier, display, type }) => {
    const link = textIn(reference)?.trim();
    const matchKeys = matchKeysOf({ resourceType: 'Patient', identifier });
    const [subject, isPatient] = [{ name: textIn(display), matchKeys }, (type ?? 'Patient') === 'Patient'];
    if (link === undefined) return (identifier ?? display) && isPatient ? subject : [];
    const held = objectsIn(resource.contained).find(({ id }) => `#${textIn(id)}` === link);
    if (isResource(held, 'Patient')) return { ...subject, matchKeys: matchKeysOf(held) };
    const { base, type: named } = parseRestReference(link) ?? {};
    return named === 'Patient' && base !== undefined && !bases.includes(base) ? subject : [];
  });
}

/**
 * A parameter and its values, for servers that want more than a patient, as Epic does. These are the pairs in
 * https://hl7.org/fhir/us/core/CapabilityStatement-us-core-server.html, with FHIR's, US Core's and Epic's codes.
 */
const REQUIRED_PARAMETERS: Partial<Record<string, string>> = {
  // Oracle wants a date.
  Appointment: 'date ge1900-01-01T00:00:00Z',
  CarePlan: 'category assess-plan 38717003 736271009',
  CareTeam: 'status proposed active suspended inactive entered-in-error',
  Condition: 'category problem-list-item encounter-diagnosis health-concern',
  MedicationRequest: `intent proposal plan order original-order reflex-order filler-order instance-order option`,
  Observation: `category laboratory vital-signs social-history survey exam imaging procedure therapy activity
    sdoh functional-status disability-status cognitive-status treatment-intervention-preference
    care-experience-preference core-characteristics obstetrics-gynecology`,
};

/** One patient's record may be sealed, so it takes more than one refusal to show that a type is forbidden. */
const REFUSALS_TO_GIVE_UP = 3;

type Refusal = { message: string; status?: number };

/** How one variant of a type's search has fared. */
interface SearchVariant {
  /** What the variant adds to the patient, such as `category=laboratory`. */
  extraParameter?: string;
  isAnswered?: boolean;
  refusals: Refusal[];
  /** The patients for whom the variant was refused, or not sent after that. */
  missed: Map<string, Refusal>;
}

/**
 * Searches one type for patient after patient, and remembers what the source would not answer. This finds what is
 * about the patient, and not what they only wrote or performed.
 */
class TypeSearch {
  private readonly plain: SearchVariant = { refusals: [], missed: new Map() };
  private readonly narrowed: SearchVariant[];
  /** The first match that was not the patient's. */
  private foreign?: string;

  constructor(
    private readonly intake: Intake,
    readonly type: string,
    /** Absent if the server has the type, and no way to search it by patient. */
    readonly parameter?: string,
  ) {
    const [name, ...codes] = textIn(REQUIRED_PARAMETERS[type])?.split(/\s+/) ?? [];
    this.narrowed = codes.map((code) => ({
      extraParameter: `${name}=${code}`,
      refusals: [],
      missed: new Map(),
    }));
  }

  /** Whether the type was Ferry's guess, and the source does not have it. */
  get isUnknown(): boolean {
    const [{ isAnswered, refusals }, { types }] = [this.plain, this.intake.server.offers];
    return types.length === 0 && !isAnswered && refusals.every(({ status }) => status === 404);
  }

  async *read(record: PatientRecord): Steps {
    const [{ intake, type, plain, narrowed }, { patient, operation }] = [this, record];
    for (const variant of [plain, ...narrowed]) {
      const part = `${type} of ${patient} ${variant.extraParameter} ${operation.parameters}`;
      const { refusal, foreign } = yield* intake.once(part, this.ask(variant, record));
      this.foreign ??= foreign;
      variant.isAnswered ||= !refusal;
      if (refusal) variant.missed.set(patient, refusal);
      if (refusal && !lastingRefusal(variant)) variant.refusals.push(refusal);
      if (variant === plain && !isBadRequest(refusal)) return;
    }
    if (narrowed.some(({ missed }) => !missed.has(patient))) plain.missed.delete(patient);
  }

  report(): void {
    const { intake, type, plain, narrowed, foreign } = this;
    const answered = narrowed
      .filter(({ isAnswered }) => isAnswered)
      .map(({ extraParameter }) => extraParameter);
    // An objection to one code means that the source does not use it.
    const failed = narrowed.filter(({ isAnswered, refusals }) => isAnswered || !refusals.every(isBadRequest));
    for (const { extraParameter, isAnswered, missed } of answered.length > 0 ? [plain, ...failed] : [plain]) {
      const [refusal] = missed.values();
      const isForSome = isAnswered || (!extraParameter && answered.length > 0);
      const detail = `It is not read${isForSome ? ` for ${listFew([...missed.keys()])}` : ''}. ${refusal?.message}`;
      if (refusal) intake.report('unreadable', extraParameter ? `${type}?${extraParameter}` : type, detail);
    }
    const narrowly = `The source does not search it by patient alone, so Ferry asked for ${answered.join(', ')}. Any others are copied only where something refers to them.`;
    if (answered.length > 0) intake.reportIncomplete(type, narrowly, [type]);
    const detail = `The source sent matches that are not about the patient asked for, such as ${foreign}. They are left out of that record.`;
    if (foreign) intake.report('warning', type, detail);
  }

  private async *ask(
    variant: SearchVariant,
    record: PatientRecord,
  ): Steps<{ refusal?: Refusal; foreign?: string }> {
    const [{ intake, type, parameter }, { patient, operation }] = [this, record];
    await record.announce?.();
    const refusal = lastingRefusal(variant);
    if (refusal) return { refusal };
    const id = escapeSearchValue(patient.slice('Patient/'.length));
    // EHRs document a bare id for `patient`. The other parameters can mean several types.
    const criteria = [parameter === 'patient' ? `patient=${id}` : `${parameter}=Patient/${id}`];
    if (variant.extraParameter) criteria.push(variant.extraParameter);
    if (operation.since && listsParameter(intake.server.offers, type, '_lastUpdated'))
      criteria.push(`_lastUpdated=ge${encodeURIComponent(operation.since)}`);
    let foreign: string | undefined;
    const accepts = (resource: Resource): boolean => {
      if (belongsTo(intake, resource, patient)) return selects(intake, operation, resource);
      if (resource.resourceType === type) foreign ??= addressOf(resource);
      return false;
    };
    const result = yield* readSearch(intake, `${type}?${criteria.join('&')}`, { subject: type, accepts });
    if (!(result instanceof RequestError)) return { foreign };
    return { foreign, refusal: { message: result.message, status: result.reply.status } };
  }
}

/** The refusal to expect, once the source has refused so often that it is no use asking. */
function lastingRefusal({ isAnswered, refusals }: SearchVariant): Refusal | undefined {
  // A 404 may mean no such type, or only no match.
  const firm = isAnswered ? [] : refusals.filter(({ status }) => status !== 404);
  return firm.length < REFUSALS_TO_GIVE_UP ? undefined : (firm.find(isBadRequest) ?? firm[0]);
}

/** Whether the source has refused the search's parameters, and not whoever asks. */
function isBadRequest(refusal: Refusal | undefined): boolean {
  return refusal?.status === 400 || refusal?.status === 422;
}
